import type { EventClaim } from '@pmudb/model';
import { describe, expect, test } from 'vitest';
import { CATALOG } from '../../samples/inputs.js';
import { inKernelTerms } from './kernel-terms.js';

describe('inKernelTerms', () => {
  const convert = (cpu: string, claim: Partial<EventClaim>) =>
    inKernelTerms(CATALOG.define(cpu), {
      name: 'UNC_MC1_X',
      fields: {},
      exhaustive: true,
      locator: 'a:1',
      ...claim,
    });

  test.each([
    [
      'an extension joins the mask',
      'icelakex',
      'uncore_cha',
      { umask: '0x1', umask_ext: '0xc817fe' },
      { umask: '0xc817fe01' },
    ],
    [
      'an extension passes over a gap',
      'skylakex',
      'uncore_upi',
      { umask: '0x0', umask_ext: '0x2001' },
      { umask: '0x100100' },
    ],
    [
      'an extension that repeats the port',
      'sapphirerapids',
      'uncore_iio',
      { umask: '0x4', umask_ext: '0x70800', ch_mask: '0x80', fc_mask: '0x7' },
      { umask: '0x4', ch_mask: '0x80', fc_mask: '0x7' },
    ],
    [
      'an extension that alone has the function',
      'sapphirerapids',
      'uncore_iio',
      { umask: '0x0', umask_ext: '0x70000', fc_mask: '0x0' },
      { umask: '0x0', fc_mask: '0x7' },
    ],
    [
      "Linux's folded copy of one",
      'graniterapids',
      'uncore_iio',
      { umask: '0x700f020', ch_mask: '0xff', fc_mask: '0x7' },
      { umask: '0x20', ch_mask: '0xff', fc_mask: '0x7' },
    ],
    [
      'a mask that is an occupancy select',
      'ivytown',
      'uncore_pcu',
      { event: '0x80', umask: '0xc0' },
      { event: '0x80', occ_sel: '0x3' },
    ],
    [
      'a counter mask that is a threshold',
      'alderlake',
      'uncore_cbox',
      { cmask: '0x1' },
      { threshold: '0x1' },
    ],
    [
      'bits that no field holds are left to be refused',
      'ivytown',
      'uncore_pcu',
      { umask: '0x1' },
      { umask: '0x1' },
    ],
    ['no layout, no change', 'novalake', 'uncore_imc', { umask_ext: '0x1' }, { umask_ext: '0x1' }],
    ['a core claim', 'lunarlake', 'cpu_core', { umask_ext: '0x1' }, { umask_ext: '0x1' }],
  ])('%s', (_, cpu, pmu, fields, expected) => {
    expect(convert(cpu, { pmu, fields }).fields).toEqual(expected);
  });

  test.each([
    ['skylake', 'uncore_ncu', 'fixed0', 'uncore_cbox_0', { event: '0xff' }],
    ['sandybridge', 'uncore_arb', 'fixed0', 'uncore_cbox_0', { event: '0xff' }],
    ['skylakex', 'uncore_ubox', 'fixed0', 'uncore_ubox', { event: '0xff' }],
    ['tigerlake', 'uncore_ncu', 'fixed0', 'uncore_clock', { event: '0xff' }],
    ['tigerlake', 'uncore_imc', 'free4', 'uncore_imc_free_running_1', {}],
    ['icelakex', 'uncore_iio', 'free8', 'uncore_iio_free_running', {}],
  ])("%s %s: %s loses Intel's placeholder", (cpu, unit, counter, pmu, fields) => {
    const claim = convert(cpu, {
      pmu: unit,
      counters: [counter],
      fields: { event: '0x0', umask: '0x1' },
    });
    expect([claim.pmu, claim.fields]).toEqual([pmu, fields]);
  });
});
