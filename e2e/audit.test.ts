import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Database, PmuEvent } from '@pmudb/model';
import {
  builtDatabase,
  hasCorpus,
  inTemporaryFolder,
  pmudb,
  repositoryRoot,
  sampleDatabase,
  sampleEvent,
} from '@pmudb/testing';
import { describe, expect, it } from 'vitest';

const BASELINE = join(repositoryRoot, 'generated/baseline');
const json = (...args: string[]) => JSON.parse(pmudb([...args, '--json']).stdout);

function disputed(value: string, locator = 'page.3:9'): PmuEvent {
  const claims = [
    { source: 'sample', value: '0x1', locator: 'sample.json:1' },
    { source: 'page', value, locator },
  ];
  const conflicts = [{ field: 'umask', chosen: '0x1', reason: 'precedence', claims }];
  return sampleEvent('A.B', { event: '0x24', umask: '0x1' }, { standing: 'disputed', conflicts });
}

/** Runs audit in a project whose only database has this event. */
function auditIn(folder: string, event: PmuEvent, ...options: string[]) {
  mkdirSync(join(folder, 'db'), { recursive: true });
  writeFileSync(join(folder, 'pmudb.config.json'), '{}');
  writeFileSync(join(folder, 'db/samplelake.json'), JSON.stringify(sampleDatabase([event])));
  return pmudb(['audit', '--db', 'db', ...options], { cwd: folder });
}

describe('audit', () => {
  it('fails on a new conflict and reports one that has gone', () =>
    inTemporaryFolder((folder) => {
      const mended = sampleEvent('A.B', { event: '0x24', umask: '0x1' });
      const alone = (value: string): PmuEvent => {
        const event = disputed(value);
        for (const claim of event.conflicts![0]!.claims) claim.source = 'sample';
        return event;
      };
      expect(auditIn(folder, alone('0x2'), '--check')).toMatchObject({
        status: 1,
        stdout: expect.stringContaining('page.3:9'),
      });
      expect(auditIn(folder, alone('0x2'), '--update').status).toBe(0);
      expect(auditIn(folder, alone('0x2'), '--check')).toMatchObject({ status: 0, stdout: '' });
      expect(auditIn(folder, alone('0x3'), '--check').status).toBe(1);
      expect(auditIn(folder, mended, '--check')).toMatchObject({
        status: 0,
        stdout: 'gone: samplelake cpu::A.B: umask\n',
      });
    }));

  it("keeps a document's text from breaking Markdown or the terminal", () =>
    inTemporaryFolder((folder) => {
      const event = disputed('0x2', 'a|b`c\n<i>\u001b[2J:1');
      expect(auditIn(folder, event, '--markdown').stdout).toContain('`` a\\|b`c <i>\ufffd[2J:1 ``');
      expect(auditIn(folder, event).stdout).not.toContain('\u001b');
    }));

  it.each([['generated/db'], ['generated/baseline']])('knows every conflict in %s', (folder) => {
    expect(pmudb(['audit', '--check', '--db', folder])).toMatchObject({ status: 0, stdout: '' });
  });

  it.each(
    [
      ['westmereep-sp', 'OFFCORE_REQUESTS.ANY.RFO', 'event', '0xb0', '0x80', true],
      ['westmereep-sp', 'SNOOPQ_REQUESTS.CODE', 'umask', '0x4', '0x1', true],
      ['westmereep-sp', 'SNOOPQ_REQUESTS.DATA', 'umask', '0x1', '0x2', true],
      ['westmereep-sp', 'SNOOPQ_REQUESTS.INVALIDATE', 'umask', '0x2', '0x4', true],
      ['skylakex', 'UNC_CHA_TOR_INSERTS.IA_HIT_CRD', 'config1', '0x4023300000000', '0x40233', true],
      ['haswellx', 'UNC_Q_RxL_FLITS_G2.NDR_AD', 'event', '0x103', '0x3', true],
      ['haswell', 'CPL_CYCLES.RING0', 'umask', '0x1', '0x2', false],
      ['haswell', 'CPL_CYCLES.RING123', 'umask', '0x2', '0x1', false],
    ].filter(([, , , , , inBaseline]) => inBaseline || hasCorpus) as [
      string,
      string,
      string,
      string,
      string,
      boolean,
    ][],
  )('finds that on %s %s has %s %s, not %s', (cpu, name, field, chosen, wrong, inBaseline) => {
    for (const db of inBaseline ? ['generated/db', BASELINE] : ['generated/db']) {
      const { conflicts } = json('audit', '--cpu', cpu, '--db', db);
      const claims = expect.arrayContaining([expect.objectContaining({ value: wrong })]);
      expect(conflicts).toContainEqual(
        expect.objectContaining({ cpu, name, field, chosen, claims }),
      );
      expect(json('show', '--cpu', cpu, '--db', db, name).events[0].fields[field]).toBe(chosen);
    }
  });
});

describe.skipIf(!hasCorpus)('the baseline', () => {
  it('encodes each event as the full build does, or not at all', () => {
    const differing = readdirSync(BASELINE).flatMap((file) => {
      const { id, pmus }: Database = JSON.parse(readFileSync(join(BASELINE, file), 'utf8'));
      const full = new Map(
        builtDatabase(id).pmus.flatMap((pmu) =>
          pmu.events.flatMap((event) =>
            [event.name, ...(event.aliases ?? [])].map((name) => [
              `${pmu.name} ${name}`.toUpperCase(),
              event,
            ]),
          ),
        ),
      );
      const encoding = (event?: PmuEvent) =>
        JSON.stringify([event?.fields, event?.extra, event?.needs]);
      return pmus.flatMap((pmu) =>
        pmu.events
          .filter((event) => !event.needs)
          .filter(
            (event) =>
              encoding(event) !== encoding(full.get(`${pmu.name} ${event.name}`.toUpperCase())),
          )
          .map(({ name }) => `${id} ${name}`),
      );
    });
    expect(differing).toEqual([]);
  });
});

describe('show and list', () => {
  it('shows on one screen what to program, who says so and who disagrees', () => {
    const { stdout } = pmudb(['show', '--cpu', 'westmereep-sp', 'snoopq_requests:code']);
    expect(stdout.split('\n').length).toBeLessThanOrEqual(24);
    expect(stdout).toMatch(
      /event=0xb4,umask=0x4[^]*linux-intel +agrees[^]*freebsd\S+ +says umask=0x1 +\S+:\d+/,
    );
  });

  it.each([
    [['show', 'SNOOPQ_REQUESTS.COED'], /did you mean SNOOPQ_REQUESTS.CODE/],
    [['list', '--pmu', 'cha'], /has no PMU cha; it has cpu/],
  ])('%j fails and says why', (args, message) => {
    expect(pmudb([...args, '--cpu', 'wsm'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });

  it.each([
    [['snoopq_requests.*'], ['CODE', 'DATA', 'INVALIDATE']],
    [['Q_REQUESTS.DAT'], ['DATA']],
    [
      ['SNOOPQ_REQUESTS.????', '--standing', 'disputed'],
      ['CODE', 'DATA'],
    ],
    [['SNOOPQ_REQUESTS.*', '--metrics'], []],
  ])('lists %j', (args, masks) => {
    const { events } = json('list', '--cpu', 'westmereep-sp', ...args);
    expect(events.map(({ name }: PmuEvent) => name)).toEqual(
      masks.map((mask) => `SNOOPQ_REQUESTS.${mask}`),
    );
  });

  it('covers metrics', () => {
    const [metric] = json('list', '--cpu', 'itanium', '--metrics').metrics;
    expect(json('show', '--cpu', 'itanium', metric.name).metrics).toEqual([metric]);
    expect(pmudb(['show', '--cpu', 'itanium', metric.name]).stdout).toContain(
      metric.provenance[0].locator,
    );
  });
});
