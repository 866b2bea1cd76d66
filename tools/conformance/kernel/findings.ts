/** Faults of one kind on one PMU come to one line, with the first of them for an example. */
export class Findings {
  private readonly found = new Map<string, { example: string; count: number }>();

  add(where: string, fault: string, example: string): void {
    const key = `${where}: ${fault}`;
    const entry = this.found.get(key) ?? { example, count: 0 };
    entry.count++;
    this.found.set(key, entry);
  }

  lines(): string[] {
    return [...this.found].map(([key, { example, count }]) => `${key} (${count}, as ${example})`);
  }
}
