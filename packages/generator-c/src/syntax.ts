import { toHex, type Descriptions } from '@pmudb/model';

/** The longest string literal that C99 promises, in bytes. */
const MAX_LITERAL_BYTES: number = 4095;

function octal(character: string): string {
  return [...new TextEncoder().encode(character)]
    .map((byte) => `\\${byte.toString(8).padStart(3, '0')}`)
    .join('');
}

/** A string literal in UTF-8. The second of two question marks is escaped, against trigraphs. */
export function stringLiteral(text: string): string {
  if (!/[^ !#->@-[\]-~]/.test(text)) return `"${text}"`;
  const escaped = text
    .replace(/["\\]|(?<=\?)\?/g, '\\$&')
    .replace(/[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu, (character) =>
      character === '\n' ? '\\n' : octal(character),
    );
  return `"${escaped}"`;
}

export function blockComment(lines: string[]): string {
  const safe = lines
    .flatMap((line) => line.split(/\r\n?|\n/))
    .map((line) =>
      ` * ${line}`
        .replace(/[\p{Cc}\p{Cf}]/gu, ' ')
        .replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ')
        .trimEnd()
        .replace(/\\$/, '\\.'),
    );
  return `/*\n${safe.join('\n')}\n */\n`;
}

export function hex(value: bigint): string {
  if (value === 0n) return '0';
  return `${toHex(value)}${value > 0xffffffffn ? 'ULL' : ''}`;
}

export function identifier(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, '_');
}

/** A designated initialiser, one member a line. Members that are undefined are left zero. */
export function initialiser(members: Record<string, string | number | undefined>): string {
  let lines = '';
  for (const member in members) {
    const value = members[member];
    if (value !== undefined) lines += `${lines && '\n    '}.${member} = ${value},`;
  }
  return `  { ${lines}\n  },\n`;
}

/** The one description that a table has room for. */
export function briefText(descriptions: Descriptions = {}): string | undefined {
  const { brief, long } = descriptions.en ?? Object.values(descriptions)[0] ?? {};
  const text = brief ?? long;
  if (text === undefined || text.length * 3 <= MAX_LITERAL_BYTES) return text;
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(MAX_LITERAL_BYTES - 3));
  return read < text.length ? `${text.slice(0, read)}...` : text;
}
