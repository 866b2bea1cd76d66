import {
  corpusPath,
  hasCorpus,
  inSampleProject,
  pmudb,
  sampleEventFile,
  type SampleProject,
} from '@pmudb/testing';
import { describe, expect, it } from 'vitest';

function withReleases(use: (project: SampleProject) => Promise<void>) {
  return inSampleProject(async (project) => {
    const loads: [string, string, string] = ['LOADS.ALL', '0xd0', '0x81'];
    project.write('old.json', sampleEventFile([loads]));
    project.write(
      'more.json',
      sampleEventFile([
        ['STORES.ALL', '0xd1', '0x02'],
        ['LOADS.ALL', '0XD0', '0x081'],
      ]),
    );
    project.write('recoded.json', sampleEventFile([['LOADS.ALL', '0xd0', '0x83']]));
    await use(project);
  });
}

describe('pmudb diff', () => {
  it.each([
    ['old.json --fail-on patch', 0, 'No changes.'],
    ['more.json --fail-on major', 0, '1 change, none breaking'],
    ['more.json --fail-on minor', 1, 'STORES.ALL'],
    ['recoded.json', 0, 'LOADS.ALL: umask 0x81 → 0x83'],
    ['recoded.json --fail-on major --markdown', 1, '- `LOADS.ALL`: `umask` `0x81` → `0x83`'],
    ['recoded.json --fail-on huge', 2, ''],
    ['absent.json', 1, ''],
  ])('old.json %s exits with %i', (rest, status, text) =>
    withReleases(async (project) => {
      expect(await project.run(`diff old.json ${rest}`)).toMatchObject({
        status,
        stdout: expect.stringContaining(text),
      });
    }),
  );

  it('compares a generated package with a document', () =>
    withReleases(async (project) => {
      await project.succeed('generate ts old.json --cpu haswell --out packages');
      const stdout = await project.succeed('diff packages recoded.json --cpu haswell --json');
      expect(JSON.parse(stdout)).toMatchObject({
        bump: 'major',
        changes: [
          { kind: 'encoding', name: 'LOADS.ALL', field: 'umask', old: '0x81', new: '0x83' },
        ],
      });
    }));

  it('counts free-running counters, which have no code', () =>
    inSampleProject(async (project) => {
      const file = (...counters: object[]) => {
        const common = { Unit: 'iMC', EventCode: '0x00', UMask: '0x00', CounterType: 'FREERUN' };
        const reads = { Unit: 'iMC', EventName: 'UNC_M_READS', EventCode: '0x22', UMask: '0x00' };
        const Events = [reads, ...counters.map((counter) => ({ ...common, ...counter }))];
        return JSON.stringify({ Header: { Version: '1' }, Events });
      };
      const first = { EventName: 'UNC_MC0_READS_FREERUN', Counter: '0' };
      project.write('old.json', file(first));
      project.write(
        'new.json',
        file({ ...first, Deprecated: '1' }, { EventName: 'UNC_MC0_WRITES_FREERUN', Counter: '1' }),
      );
      const { changes } = JSON.parse(
        await project.succeed('diff old.json new.json --cpu tigerlake --json'),
      );
      expect(changes).toMatchObject([
        { kind: 'added', name: 'UNC_MC0_WRITES_FREERUN' },
        { kind: 'deprecated', name: 'UNC_MC0_READS_FREERUN' },
      ]);
    }));

  it('compares two CPUs by name', () => {
    const { changes } = JSON.parse(pmudb(['diff', 'skylakex', 'icx', '--json']).stdout);
    // Linux's tables for the two give these masks.
    expect(changes).toContainEqual(
      expect.objectContaining({
        name: 'ARITH.DIVIDER_ACTIVE',
        field: 'umask',
        old: '0x1',
        new: '0x9',
      }),
    );
  });
});

describe.skipIf(!hasCorpus)("two releases of Intel's Sapphire Rapids file", () => {
  it('differ by 45 additions, 2 removals and 2 encodings', () => {
    const sides = ['intel-perfmon-old', 'intel-perfmon/SPR/events'].map((folder) =>
      corpusPath(`${folder}/sapphirerapids_core.json`),
    );
    const { bump, changes } = JSON.parse(pmudb(['diff', ...sides, '--json']).stdout);
    const ofKind = (kind: string) => changes.filter((change: any) => change.kind === kind);
    expect(bump).toBe('major');
    expect(ofKind('added')).toHaveLength(45);
    expect(changes.filter((change: any) => change.bump === 'major')).toMatchObject([
      { kind: 'removed', name: 'AMX_OPS_RETIRED.BF16' },
      { kind: 'removed', name: 'AMX_OPS_RETIRED.INT8' },
      { kind: 'encoding', name: 'ARITH.IDIV_ACTIVE', field: 'cmask', old: '0x0', new: '0x1' },
      { kind: 'encoding', name: 'ASSISTS.ANY', field: 'umask', old: '0x1f', new: '0x1b' },
    ]);
    expect(ofKind('match')).toEqual([]);
  });
});
