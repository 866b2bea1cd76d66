interface Message {
  chunk?: { fnArray?: number[]; argsArray?: unknown[] };
}

type Listener = (event: { data: Message }) => void;

/**
 * Joins pdfjs's two halves within one thread. Its own port clones every glyph of every page on the
 * way; this one copies only the two lists of operations, which the sender empties afterwards.
 */
export class LocalPort {
  readonly #listeners = new Set<Listener>();

  postMessage(message: Message, transfer?: ArrayBuffer[] | null): void {
    const { chunk } = message;
    const data =
      chunk?.fnArray && chunk.argsArray
        ? {
            ...message,
            chunk: { ...chunk, fnArray: [...chunk.fnArray], argsArray: [...chunk.argsArray] },
          }
        : structuredClone(message, { transfer: transfer ?? [] });
    void Promise.resolve().then(() => {
      for (const listener of this.#listeners) listener({ data });
    });
  }

  addEventListener(_: string, listener: Listener, options?: { signal?: AbortSignal }): void {
    this.#listeners.add(listener);
    options?.signal?.addEventListener('abort', () => this.#listeners.delete(listener));
  }
}
