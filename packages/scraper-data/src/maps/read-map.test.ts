import { describe, expect, test } from 'vitest';
import { readMap } from './read-map.js';

const mapOf = (...rows: string[]) =>
  readMap(rows.map((row) => `${row},core\n`).join(''), 'map.csv');

describe('patterns', () => {
  test.each([
    ['GenuineIntel-6-(3D|47)', 'intel-core', 'cpuid', 'GenuineIntel-6-(3D|47)'],
    ['AuthenticAMD-26-[[:xdigit:]]+', 'amd-core', 'cpuid', 'AuthenticAMD-26-[0-9a-f]+'],
    ['0x00000000413FD0C1', 'arm', 'midr', '0x00000000410fd0c0'],
    ['0x0080[[:xdigit:]]{4}', 'power', 'pvr', '0x0080[0-9a-f]{4}'],
    ['004e[[:xdigit:]]{4}', 'power', 'pvr', '0x004e[0-9a-f]{4}'],
    ['^IBM.393[12].*$', 's390', 's390', 'IBM.393[12].*'],
    ['0x5b7-0x0-0x0', 'riscv', 'riscv', '0x5b7-0x0-0x0'],
  ])('%s', (source, family, kind, pattern) => {
    expect(mapOf(`${source},v1,maker/Chip`).cpus).toMatchObject([
      { id: 'chip', family, match: [{ kind, pattern }] },
    ]);
  });

  test.each(['GenuineIntel-6-(3D', 'GenuineIntel-6-(.*)*', 'GenuineIntel-6-[[:odd:]]', 'anything'])(
    '%s is refused by line',
    (pattern) => {
      const { cpus, diagnostics } = mapOf('0x5b7-0x0-0x0,v1,a', `${pattern},v1,b`);
      expect(cpus.map(({ id }) => id)).toEqual(['a']);
      const severity = pattern === 'anything' ? 'warning' : 'error';
      expect(diagnostics).toMatchObject([
        { severity, code: 'unreadable-map-row', locator: 'map.csv:2' },
      ]);
    },
  );
});

describe('an earlier row of another CPU wins where two overlap', () => {
  test.each([
    ['a catch-all', 'AuthenticAMD-23-[12][0-9A-F]', 'AuthenticAMD-23-[0-9A-F]+', true],
    ['one stepping of a model', 'GenuineIntel-6-55-[0-4]', 'GenuineIntel-6-55', true],
    ['other steppings', 'GenuineIntel-6-55-[0-4]', 'GenuineIntel-6-55-[5-9]', false],
    ['another family', 'AuthenticAMD-23-1', 'AuthenticAMD-25-[0-9A-F]+', false],
    ['a wider class', '0x004e[0-9a-f]{4}', '0x004[a-f][0-9a-f]{4}', true],
    ['a class apart', '0x004[bcd][0-9a-f]{4}', '0x004e[0-9a-f]{4}', false],
  ])('%s', (_, first, second, overlaps) => {
    const { cpus } = mapOf(`${first},v1,a`, `${second},v1,b`);
    expect(cpus.map(({ match }) => match[0]?.except)).toEqual([
      undefined,
      overlaps ? [first] : undefined,
    ]);
  });
});

test('too many rows are refused', () => {
  expect(() => mapOf(...Array<string>(1001).fill('0x5b7-0x0-0x0,v1,a'))).toThrow(
    'map.csv: more than 1000 rows',
  );
});
