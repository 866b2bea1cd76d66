import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot, shippedCatalogFiles } from '@pmudb/testing';
import ts from 'typescript';
import { expect, it } from 'vitest';

/** These ids are also a kind of PMU and a family, which the schemas name. */
const ALSO_TERMS = ['core', 'itanium'];
const [cpuFiles] = shippedCatalogFiles();
const ids = cpuFiles.map(({ id }) => id).filter((id) => !ALSO_TERMS.includes(id));
const CPU_ID = new RegExp(`(?<![a-z0-9])(${ids.join('|')})(?![a-z0-9])`);

function isHelpText(node: ts.Node): boolean {
  return ts.isCallExpression(node.parent)
    ? /\.addHelpText$/.test(node.parent.expression.getText()) && node !== node.parent.expression
    : ts.isVariableDeclaration(node) && node.name.getText() === 'EXAMPLES';
}

/** In names, strings and patterns. Comments may give examples. */
function idsNamedIn(code: string): string[] {
  const found: string[] = [];
  const visit = (node: ts.Node): void => {
    if (isHelpText(node)) return;
    if (ts.isToken(node)) found.push(...(CPU_ID.exec(node.getText())?.slice(1) ?? []));
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(ts.createSourceFile('code.ts', code, ts.ScriptTarget.Latest, true), visit);
  return found;
}

it('finds an id in a string, a key, a template or a pattern, and none in help text', () => {
  const code = `if (id === 'skylake' || /^amdzen4$/.test(id)) use({ power9: \`\${x}-cortex-a53\` });
    command.addHelpText('after', 'pmudb build --cpu icelake'); // haswell`;
  expect(idsNamedIn(code)).toEqual(['skylake', 'amdzen4', 'power9', 'cortex-a53']);
});

it('no source file names a CPU', () => {
  const packages = join(repositoryRoot, 'packages');
  const files = readdirSync(packages).flatMap((name) =>
    readdirSync(join(packages, name, 'src'), { recursive: true, encoding: 'utf8' })
      .filter((file) => /(?<!\.test)\.ts$/.test(file))
      .map((file) => join(name, 'src', file)),
  );
  expect(files.length).toBeGreaterThan(300);
  const named = files.flatMap((file) =>
    idsNamedIn(readFileSync(join(packages, file), 'utf8')).map((id) => `${file}: ${id}`),
  );
  expect(named).toEqual([]);
});
