// Intel's tab-separated files, its event pages, and the later edition of its manual.
import { toHex } from '@pmudb/model';
import type { Comparison, Guide } from './guide.js';
import { intelEvents } from './intel-reference.js';

function against(path: string, section: RegExp = /^/): Comparison {
  return {
    title: path,
    reference: () => intelEvents(path, { event_ext: 'ExtSel' }),
    nameOf: (claim) => (section.test(claim.section ?? '') ? (claim.name ?? undefined) : undefined),
  };
}

function named(file: string, name: RegExp, comparisons: Comparison[] = []): Guide {
  return {
    file,
    printed: ([page]) =>
      [...(page?.text.matchAll(name) ?? [])].map(([, text = '']) =>
        text.replace(/: ?re\w+=/g, '.'),
      ),
    keysOf: (claim) => [claim.name ?? ''],
    comparisons,
  };
}

const IN_TSV = /^(?:[\w ]+\t)?0x[\w, ]+\t0x[\w, ]+\t(\S+)\t/gm;
const IN_HTML = /<span id="[^"]+">([^<]+)</g;
/** The pages of the later manual that list events, and the last number in each row there. */
const SDM_PAGES = [217, 250, 251, 272, 273, 289, 293, 294, 299, 300, 313, 314];
const LAST_NUMBER =
  /^ *[A-Z\d].* {2,}([\dA-F]{1,2})H(?:\d| +(?:Yes|No))?$|^ {20,}\S+ +([\dA-F]{2})H(?:\d| +(?:Yes|No))?$/gm;

export const guides: Guide[] = [
  named('intel-tsv/Jaketown_uncore_V20.tsv', IN_TSV, [against('JKT/events/Jaketown_uncore.json')]),
  named('intel-tsv/haswellx_uncore_v20.tsv', IN_TSV, [against('HSX/events/haswellx_uncore.json')]),
  named('intel-tsv/icelake_core_v1.05.tsv', IN_TSV, [against('ICL/events/icelake_core.json')]),
  named('intel-tsv/Silvermont_core_V14.tsv', IN_TSV, [against('SLM/events/Silvermont_core.json')]),
  named('intel-html/silvermont.html', IN_HTML),
  named('intel-html/skylake_server.html', IN_HTML),
  {
    file: 'pdf/intel-sdm-3b-later.pdf',
    pages: [213, 315],
    printed: (pages) =>
      pages
        .filter(({ number }) => SDM_PAGES.includes(number))
        .flatMap(({ number, text }) =>
          [...text.matchAll(LAST_NUMBER)].map(
            ([, a, b]) => `${number} ${toHex(parseInt(a ?? b ?? '', 16))}`,
          ),
        ),
    keysOf: ({ page, fields }) => [`${page} ${fields.umask}`, `${page} ${fields.event}`],
    comparisons: [
      against('SKL/events/skylake_core.json', /^Table 19-3[68]\./),
      against('GLM/events/goldmont_core.json', /^Table 19-67\./),
      against('ADL/events/alderlake_goldencove_core.json', /^Table 19-51\./),
    ],
  },
];
