/** A heading and its table, or nothing for an empty table. */
export function section(heading: string, body: string): string[] {
  return body ? [heading, body] : [];
}

export function page(blocks: string[]): string {
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
