import type { RequestListener } from 'node:http';
import { withServer } from '@pmudb/testing';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Downloader } from './download.js';

beforeEach(() => {
  for (const name of ['http_proxy', 'https_proxy', 'no_proxy']) {
    vi.stubEnv(name, undefined);
    vi.stubEnv(name.toUpperCase(), undefined);
  }
});
afterEach(() => vi.unstubAllEnvs());

async function get(url: string, timeoutMs = 20_000) {
  const downloader = new Downloader({ timeoutMs, retries: 2, backoffMs: 1 });
  try {
    return (await downloader.get(url)).toString();
  } finally {
    await downloader.close();
  }
}

const status =
  (code: number): RequestListener =>
  (_request, response) =>
    response.writeHead(code).end();
const body: RequestListener = (_request, response) => response.end('events');
const cutOff: RequestListener = (request, response) =>
  response.writeHead(200, { 'content-length': 99 }).write('eve', () => request.socket.destroy());
const redirect: RequestListener = (_request, response) =>
  response.writeHead(302, { location: '/b' }).end();

it.each([
  ['retries a passing failure', [status(503), status(429), body], /^events$/],
  ['retries a body that is cut off', [cutOff, body], /^events$/],
  ['follows a redirect', [redirect, body], /^events$/],
  [
    'gives up after its retries',
    [status(500), status(500), status(500)],
    /\/a: HTTP 500 .*tried 3 times/,
  ],
  ['does not retry a missing file', [status(404)], /\/a: HTTP 404 Not Found$/],
])('%s', async (_title, answers, outcome) => {
  let requests = 0;
  await withServer(
    (request, response) => (answers[requests++] ?? status(400))(request, response),
    async (url) => expect(await get(`${url}/a`).catch((error) => error.message)).toMatch(outcome),
  );
  expect(requests).toBe(answers.length);
});

it('gives up on a silent server', async () => {
  await withServer(
    () => undefined,
    (url) => expect(get(url, 50)).rejects.toThrow(/timeout.*tried 3 times/i),
  );
});

it('goes through the proxy, except for no_proxy hosts', async () => {
  await withServer(body, (origin) =>
    withServer(
      (request, response) => response.end(`proxied ${request.url}`),
      async (proxy) => {
        vi.stubEnv('HTTP_PROXY', proxy);
        expect(await get(`${origin}/a`)).toBe(`proxied ${origin}/a`);
        vi.stubEnv('NO_PROXY', '127.0.0.1');
        expect(await get(`${origin}/a`)).toBe('events');
      },
    ),
  );
});

it.each([429, 403])('does not come back before the Retry-After of a %i', async (code) => {
  const times: number[] = [];
  await withServer(
    (_request, response) =>
      times.push(Date.now()) === 1
        ? response.writeHead(code, { 'retry-after': '1' }).end()
        : response.end('events'),
    async (url) => expect(await get(url)).toBe('events'),
  );
  expect(times[1]! - times[0]!).toBeGreaterThanOrEqual(1000);
});

it('gives up at once when asked to wait for hours', async () => {
  const date = new Date(Date.now() + 7_200_000).toUTCString();
  await withServer(
    (_request, response) => response.writeHead(503, { 'retry-after': date }).end(),
    (url) => expect(get(url)).rejects.toThrow(/HTTP 503 .*asks to try again in 1\d\d minutes$/),
  );
});

it('gives up on a server that drips', async () => {
  await withServer(
    (_request, response) => {
      const drip = setInterval(() => response.write('e'), 20);
      response.on('close', () => clearInterval(drip));
    },
    (url) => expect(get(url, 300)).rejects.toThrow(/timeout.*tried 3 times/i),
  );
});
