import { PDFDocument, StandardFonts } from 'pdf-lib';
import type { Scenario } from '../site/browser.js';

const PAGES = 200;
const ROWS = 5;
const COLUMNS = [50, 130, 210, 370, 550];
const ROW_HEIGHT = 20;
/** Each of these pages has a row whose code is no number. */
const DAMAGED_PAGES = [40, 180];
const WORDS = ['turns', 'slips', 'stalls', 'jams', 'stops'];

/** A ruled table in which the code is the page's number, and the mask the row's. */
export async function longManual(): Promise<Uint8Array> {
  const pdf = await PDFDocument.create();
  const font = await pdf.embedFont(StandardFonts.Helvetica);
  for (let number = 1; number <= PAGES; number++) {
    const page = pdf.addPage([600, 800]);
    const rows = WORDS.map((word, row) => {
      const code =
        row === 2 && DAMAGED_PAGES.includes(number) ? 'ask us' : `0x${number.toString(16)}`;
      return [code, `0x${row + 1}`, `GEAR_${number}.${word.toUpperCase()}`, `The gear ${word}.`];
    });
    const yOf = (row: number): number => 600 - row * ROW_HEIGHT;
    for (const [row, cells] of [
      ['Event Code', 'Umask', 'Event Name', 'Description'],
      ...rows,
    ].entries()) {
      cells.forEach((text, at) =>
        page.drawText(text, { x: (COLUMNS[at] ?? 0) + 4, y: yOf(row) - 14, size: 10, font }),
      );
    }
    for (let row = 0; row <= ROWS + 1; row++)
      page.drawLine({ start: { x: 50, y: yOf(row) }, end: { x: 550, y: yOf(row) } });
    for (const x of COLUMNS)
      page.drawLine({ start: { x, y: yOf(0) }, end: { x, y: yOf(ROWS + 1) } });
  }
  return pdf.save();
}

const device = { viewport: { width: 1400, height: 900 } };

export const MANUAL_SCENARIOS: Scenario[] = [
  {
    title: 'the summary counts what was read, and the keys step through what was not',
    device,
    async run({ page, sees, same }) {
      await sees('#summary', `${PAGES * ROWS - DAMAGED_PAGES.length} events`);
      for (const number of DAMAGED_PAGES) {
        await page.keyboard.press('n');
        await sees('aside', `#page=${number}`);
        await page.locator(`[data-page="${number}"].drawn`).waitFor();
        const box = await page.locator('.note.chosen').boundingBox();
        same(
          'the note is in view',
          box !== null && box.y > 0 && box.y < device.viewport.height,
          true,
        );
      }
      await page.keyboard.press('Shift+N');
      await sees('aside', `#page=${DAMAGED_PAGES[0]}`);
      same('few pages are drawn', (await page.locator('canvas').count()) < 10, true);
    },
  },
  {
    title: "a mark lies on the ink of its event's row, level with the values",
    fragment: '#file0-page-120',
    device,
    async run({ page, sees, same }) {
      const part = page.locator('#file0-page-120');
      await part.locator('.drawn').waitFor();
      await part.locator('.note', { hasText: 'GEAR_120.JAMS' }).click();
      await sees('.note.chosen', 'event=0x78 umask=0x4');
      await sees('aside', 'The gear jams.');
      const boxes = [
        part.locator('g.chosen rect'),
        part.locator('.note.chosen'),
        part.locator('text', { hasText: 'GEAR_120.JAMS' }),
      ];
      const middles = await Promise.all(
        boxes.map(async (each) =>
          each.boundingBox().then((box) => (box ? box.y + box.height / 2 : NaN)),
        ),
      );
      same('mark, note and words are level', Math.max(...middles) - Math.min(...middles) < 4, true);
      // The rules of the table cross every row, so only the middle of the first cell is looked at.
      const hasInk = await part.evaluate(`(() => {
        const canvas = document.querySelector('#file0-page-120 canvas');
        const { x, y, height } = document.querySelector('g.chosen rect').getBBox();
        const scale = canvas.width / canvas.clientWidth;
        const area = [x + 3, y + 3, 25, height - 6].map((length) => length * scale);
        return canvas.getContext('2d').getImageData(...area).data.some((value) => value < 100);
      })()`);
      same('there is ink under the mark', hasInk, true);
    },
  },
];

const MARKUP = `</script><img src=x onerror=alert(1)><a href="https://example.com/">'&amp;`;
const quoted = `"${MARKUP.replaceAll('"', '""')}"`;

export const HOSTILE_CSV: string = `${quoted}
Event Name,Event Code,Description
GEAR.TURN,0x1A,${quoted}
GEAR.SLIP,${quoted},Slips.
`;

export const HOSTILE_SCENARIO: Scenario = {
  title: "a document's markup stays text",
  device,
  async run({ page, sees, same }) {
    await sees('.row.read .cells', MARKUP);
    await page.locator('.note.read').click();
    await sees('aside', MARKUP);
    same('elements from the document', await page.locator('img, a[href^="http"]').count(), 0);
    same('scripts', await page.locator('script').count(), 1);
  },
};
