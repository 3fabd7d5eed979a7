// One WebAssembly instance, and the way to call it. `web/wasm/src/lib.rs` is the other side.

/**
 * The host's files and environment. Paths are those of `file:` URIs, decoded. A function throws if
 * it has no answer.
 */
export interface Files {
  /** It should throw for anything but a regular file of at most 16 MiB, since imports choose the paths. */
  read(path: string): Uint8Array;
  exists(path: string): boolean;
  /** The path without symbolic links. */
  resolve?(path: string): string;
  /**
   * The regular files and directories directly inside `directory`, without symbolic links. If it is
   * missing, references come only from open documents, and names that other files could use are not renamed.
   */
  list?(directory: string): Entry[];
  /** The path in an environment variable, such as `ORI_STDLIB` or `HOME`, which lead to Ori's library. */
  variable?(name: string): string | undefined;
}

/** A file or directory that `Files.list` found. */
export interface Entry {
  /** Its name, without the directory that holds it. */
  name: string;
  isDirectory: boolean;
}

export interface Exports {
  memory: WebAssembly.Memory;
  start(): void;
  input(length: number): number;
  output(): number;
  format(width: number, compat: number, keepsLineEnds: number): number;
  format_block(width: number, compat: number): number;
  with_line_ends(hasCr: number, hasLf: number): number;
  explain(width: number, compat: number): number;
  highlight(): number;
  syntax_tree(): number;
  project(): number;
  server_start(compat: number): void;
  server_receive(): void;
  server_step(): number;
}

let compiled: WebAssembly.Module | undefined;
let compiling: Promise<void> | undefined;

/**
 * Loads the WebAssembly. It must have finished before anything else is called, and may be called
 * again. By default `ori-ts-fmt.wasm` is taken from beside this module.
 */
export function init(wasm?: URL | string | BufferSource | WebAssembly.Module): Promise<void> {
  compiling ??= (wasm ? compile(wasm) : compileOwn()).then(
    module => void (compiled = module),
    (error: unknown) => {
      compiling = undefined;
      throw error;
    },
  );
  return compiling;
}

async function compileOwn(): Promise<WebAssembly.Module> {
  // Bundlers look for exactly this form, and copy the file.
  const beside = new URL('./ori-ts-fmt.wasm', import.meta.url);
  // Vite's development server moves this module to node_modules/.vite/deps, and leaves the file.
  const inPackage = new URL(beside.href.replace(/\/\.vite\/deps[^/]*\//, '/ori-ts-fmt/'));
  try {
    return await compile(inPackage);
  } catch (cause) {
    const advice = 'Under Vite, add "ori-ts-fmt" to `optimizeDeps.exclude`. '
      + 'Elsewhere, serve `ori-ts-fmt/ori-ts-fmt.wasm` and pass its address to `init()`.';
    throw new Error(`ori-ts-fmt: ${cause instanceof Error ? cause.message : cause}. ${advice}`, { cause });
  }
}

async function compile(wasm: NonNullable<Parameters<typeof init>[0]>): Promise<WebAssembly.Module> {
  if (wasm instanceof WebAssembly.Module) return wasm;
  const isAddress = typeof wasm === 'string' || wasm instanceof URL;
  return WebAssembly.compile(isAddress ? await load(wasm) : (wasm as BufferSource));
}

async function load(address: URL | string): Promise<BufferSource> {
  if (String(address).startsWith('file:')) {
    // In a variable, so that no bundler for browsers looks for it.
    const name = 'node:fs/promises';
    const fs = await import(/* webpackIgnore: true */ /* @vite-ignore */ name);
    return fs.readFile(new URL(address));
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`cannot load ${address}: status ${response.status}`);
  const bytes = await response.arrayBuffer();
  // A server for a single-page application answers any unknown address with its page.
  if (decoder.decode(bytes.slice(0, 4)) !== '\0asm') throw new Error(`${address} is not WebAssembly`);
  return bytes;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** After any of its calls has thrown, an engine's memory is not to be trusted. */
export class Engine {
  readonly exports: Exports;

  constructor(files?: Files) {
    if (!compiled) throw new Error('ori-ts-fmt: call `await init()` first');
    const question = (ask: (path: string) => string | Uint8Array | undefined) =>
      (pointer: number, length: number): boolean => {
        let answer;
        try {
          answer = ask(this.text(pointer, length));
        } catch {
          return false;
        }
        if (answer !== undefined) this.write(answer);
        return answer !== undefined;
      };
    const host = {
      read: question(path => files?.read(path)),
      exists: question(path => (files?.exists(path) ? '' : undefined)),
      resolve: question(path => files?.resolve?.(path)),
      list: question(path => JSON.stringify(files?.list?.(path).map(entry => [entry.name, entry.isDirectory]) ?? null)),
      variable: question(name => files?.variable?.(name)),
    };
    this.exports = new WebAssembly.Instance(compiled, { host }).exports as unknown as Exports;
    this.exports.start();
  }

  write(input: string | Uint8Array): void {
    const bytes = typeof input === 'string' ? encoder.encode(input) : input;
    // This may grow the memory, so it comes before the buffer is taken.
    const pointer = this.exports.input(bytes.length);
    new Uint8Array(this.exports.memory.buffer).set(bytes, pointer >>> 0);
  }

  /** The answer of an operation that returned `length`. */
  answer<T>(length: number): T {
    return JSON.parse(this.text(this.exports.output(), length)) as T;
  }

  private text(pointer: number, length: number): string {
    return decoder.decode(new Uint8Array(this.exports.memory.buffer, pointer >>> 0, length));
  }
}
