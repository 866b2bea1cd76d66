import { readFileSync } from 'node:fs';
import { corpusPath, hasCorpus, pmudb } from '@pmudb/testing';
import { describe, expect, it } from 'vitest';

function scrape(file: string, ...options: string[]) {
  const { events } = JSON.parse(pmudb(['scrape', corpusPath(file), '--json', ...options]).stdout);
  return (events as Record<string, unknown>[]).map(
    ({ name, title, code, umask, counters, dontCare }) => ({
      name,
      title,
      code,
      umask,
      counters,
      dontCare,
    }),
  );
}

function encode(...events: string[]) {
  const { stdout } = pmudb(['encode', '--cpu', 'itanium', '--json', ...events]);
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

describe('Itanium', () => {
  // The PMC: privilege levels in bits 3:0, the event in 14:8, the unit mask in 19:16.
  it.each([
    ['CPU_CYCLES:u', '0x1208'],
    ['ALAT_REPLACEMENT.FP:k', '0x23801'],
    ['PIPELINE_FLUSH:IEU_FLUSH:DTC_FLUSH:u', '0xc3308'],
    ['BRANCH_TAKEN_SLOT.NO_TAKEN_BRANCH:u', '0x80d08'],
    ['L2_FLUSH_DETAILS.L2_BUS_REJECT:u', '0x47708'],
    ['IA64_TAGGED_INST_RETIRED.PMC8_TAG:u', '0x30808'],
    ['IA64_INST_RETIRED:u:threshold=5', '0x500808'],
    ['PIPELINE_FLUSH', 'missing-mask'],
    ['IA64_TAGGED_INST_RETIRED:PMC8_TAG:PMC9_TAG', 'incompatible-masks'],
  ])('encodes %s as %s', (event, expected) => {
    const [{ codes, error }] = encode(event);
    expect(error?.code ?? codes[0]).toBe(expected);
  });

  it.skipIf(!hasCorpus)('encodes every record as the manual prints it', () => {
    const manual = readFileSync(corpusPath('saved-text/itanium-vol4.txt'), 'utf8');
    const pattern = /^(\S+)\s+• Title:[^]*?Event Code: (\w+), Umask: (\w+)[^:]+: ([\d, ]+)/gm;
    const records = [...manual.matchAll(pattern)].filter(([, , , umask]) => umask !== 'See');
    expect(records).toHaveLength(135 - 4);
    expect(encode(...records.map(([, name]) => `${name}:u`))).toMatchObject(
      records.map(([, name, code, umask, counters]) => {
        const mask = umask === 'None' ? 0 : parseInt(umask!.replaceAll('x', '0'), 2);
        const register = (mask << 16) | (Number(code) << 8) | 0x8;
        return { name, codes: [`0x${register.toString(16)}`], counters: counters!.match(/\d/g) };
      }),
    );
  });
});

describe.skipIf(!hasCorpus)('two forms of one manual', () => {
  it("give Itanium's 135 records and their 15 masks", () => {
    const fromText = scrape('saved-text/itanium-vol4.txt');
    expect(fromText.filter(({ title }) => title)).toHaveLength(135);
    expect(fromText).toHaveLength(150);
    expect(scrape('pdf/itanium-vol4.pdf', '--pages', '68-104')).toEqual(fromText);
  });

  it("give K8's 87 events and their masks", () => {
    const fromText = scrape('saved-text/amd-k8-codeanalyst.txt');
    expect(fromText.filter(({ umask }) => !umask)).toHaveLength(87);
    expect(fromText).toContainEqual(expect.objectContaining({ code: '0x65', umask: '0x80' }));
    expect(scrape('rebuilt/amd-k8.html')).toEqual(fromText);
  });
});

describe.skipIf(!hasCorpus)('a manual of records', () => {
  const read = (file: string, pages: string) =>
    JSON.parse(pmudb(['scrape', corpusPath(file), '--json', '--pages', pages]).stdout);

  it("gives E7's memory commands the bits that Linux's driver has, and lists the R-Box", () => {
    const { events, unread } = read('pdf/intel-e7-uncore.pdf', '107-138');
    // arch/x86/events/intel/uncore_nhmex.c: bbox_cmds_read and bbox_cmds_write of Westmere-EX.
    const named = (name: string) => events.find((event: { name: string }) => event.name === name);
    expect([named('FVC_EV0.BBOX_CMDS.READS'), named('FVC_EV0.BBOX_CMDS.WRITES')]).toMatchObject([
      { pmu: 'uncore_mbox', code: '0xd', fvc: '0x5000' },
      { pmu: 'uncore_mbox', code: '0xd', fvc: '0x5040' },
    ]);
    expect(unread).toContainEqual({
      locator: expect.stringMatching(/#page=107$/),
      reason: expect.stringContaining('ALLOC_TO_ARB'),
    });
  });
});
