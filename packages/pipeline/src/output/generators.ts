import { join } from 'node:path';
import { cGenerator } from '@pmudb/generator-c';
import { createDocsGenerator } from '@pmudb/generator-docs';
import { perfGenerator } from '@pmudb/generator-perf';
import { createTsGenerator } from '@pmudb/generator-ts';
import type { Generator } from '@pmudb/model';
import { readBytes } from '@pmudb/sources';

export type GeneratorName = 'ts' | 'c' | 'docs' | 'perf';

export function generatorNamed(name: GeneratorName, bundle: string, scope?: string): Generator {
  if (name === 'docs')
    return createDocsGenerator({ siteScript: readBytes(join(bundle, 'site.js')).toString() });
  return { ts: createTsGenerator(scope), c: cGenerator, perf: perfGenerator }[name];
}

/** What a build generates, by the folder that each writes. */
export function buildGenerators(
  bundle: string,
  scope?: string,
): [folder: string, generator: Generator][] {
  return [
    ['packages', generatorNamed('ts', bundle, scope)],
    ['c', generatorNamed('c', bundle)],
    ['docs', generatorNamed('docs', bundle)],
  ];
}
