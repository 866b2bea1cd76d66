import { detectHost, type CoreType } from '@pmudb/encoder/host';

/** PERF_CPUID stands in for the host, as it does for perf. */
export function hostCoreTypes(): CoreType[] {
  const identifier = process.env.PERF_CPUID;
  return identifier ? [{ identifier }] : (detectHost()?.coreTypes ?? []);
}
