import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** /proc and /sys. What is not there is undefined, or an empty folder. */
export interface Files {
  read(path: string): string | undefined;
  list(path: string): string[];
}

/** `sysfs` stands in for /sys alone, and `root` for all the rest. */
export function filesAt(root: string, sysfs: string = join(root, 'sys')): Files {
  const at = <Result>(path: string, read: (path: string) => Result): Result | undefined => {
    try {
      return read(
        path.startsWith('/sys/') ? join(sysfs, path.slice('/sys'.length)) : join(root, path),
      );
    } catch {
      return undefined;
    }
  };
  return {
    read: (path) => at(path, (file) => readFileSync(file, 'utf8')),
    list: (path) => at(path, (folder) => readdirSync(folder)) ?? [],
  };
}
