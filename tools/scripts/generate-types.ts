// Writes packages/model/src/generated from schemas/. With --check, fails if that is stale.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { compile, type JSONSchema } from 'json-schema-to-typescript';
import { format, resolveConfig } from 'prettier';

const SUFFIX = '.schema.json';
const OUTPUT = 'packages/model/src/generated';
const BANNER = '// Generated from schemas/ by `npm run schemas`.\n';
const REFERENCE = /^(?:(.+)\.schema\.json)?#\/\$defs\/(\w+)(?:\/properties\/(\w+))?$/;

/** One module a schema: references become named types, imported where they are foreign. */
async function typesOf(schemaName: string): Promise<string> {
  const imports = new Map<string, Set<string>>();
  const nameReferences = (key: string, node: JSONSchema): unknown => {
    // It would turn arrays into tuples, which are awkward to build.
    if (key === 'minItems' || key === 'maxItems') return undefined;
    const [, file, type, property] = REFERENCE.exec(node?.$ref ?? '') ?? [];
    if (!type || key === '') return node;
    if (file) imports.set(file, (imports.get(file) ?? new Set<string>()).add(type));
    return { description: node.description, tsType: property ? `${type}['${property}']` : type };
  };
  const text = readFileSync(`schemas/${schemaName}${SUFFIX}`, 'utf8');
  const withoutKeyRules = JSON.stringify(JSON.parse(text), (key: string, value: unknown) =>
    key === 'propertyNames' ? undefined : value,
  );
  const { $defs } = JSON.parse(withoutKeyRules, nameReferences) as {
    $defs: Record<string, JSONSchema>;
  };
  const declarations = await Promise.all(
    Object.entries($defs).map(([name, definition]) =>
      compile(definition, name, { bannerComment: '', format: false }),
    ),
  );
  const importLines = [...imports].map(
    ([file, types]) => `import type { ${[...types].sort().join(', ')} } from './${file}.js';\n`,
  );
  return `${importLines.join('')}\n${declarations.join('\n')}`;
}

function schemaList(names: string[]): string {
  const identifier = (name: string): string => name.replaceAll('-', '_');
  const imports = names.map(
    (name) =>
      `import ${identifier(name)} from '@pmudb/schemas/${name}${SUFFIX}' with { type: 'json' };\n`,
  );
  return `${imports.join('')}\nexport const schemas: object[] = [${names.map(identifier).join(', ')}];`;
}

const names = readdirSync('schemas')
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length))
  .sort();
const modules = new Map<string, string>([
  ['index', names.map((name) => `export type * from './${name}.js';`).join('\n')],
  ['schemas', schemaList(names)],
]);
for (const name of names) modules.set(name, await typesOf(name));

for (const [name, source] of modules) {
  const filepath = `${OUTPUT}/${name}.ts`;
  const content = await format(BANNER + source, { ...(await resolveConfig(filepath)), filepath });
  if (existsSync(filepath) && readFileSync(filepath, 'utf8') === content) continue;
  if (process.argv.includes('--check')) {
    console.error(`${filepath} is stale: run \`npm run schemas\`.`);
    process.exitCode = 1;
  } else {
    writeFileSync(filepath, content);
  }
}
