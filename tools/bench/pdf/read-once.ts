// Reads one PDF in a fresh process, our way or pdfjs's, and prints the processor time and peak memory.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { scrapePdf } from '@pmudb/scraper-pdf';

const [reader, path = ''] = process.argv.slice(2);
const bytes = new Uint8Array(readFileSync(path));
// Both sides pay for loading pdfjs.
const start = process.cpuUsage();
if (reader === 'pmudb') await scrapePdf({ path, bytes });
else {
  const { getDocument } = await import('pdfjs-dist/legacy/build/pdf.mjs');
  // Without its character maps, pdfjs skips the text of Chinese fonts.
  const cMapUrl = fileURLToPath(new URL('cmaps/', import.meta.resolve('pdfjs-dist/package.json')));
  const document = await getDocument({ data: bytes, verbosity: 0, cMapUrl }).promise;
  for (let number = 1; number <= document.numPages; number++) {
    await (await document.getPage(number)).getTextContent();
  }
}
const { user, system } = process.cpuUsage(start);
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ seconds: (user + system) / 1e6, megabytes }));
