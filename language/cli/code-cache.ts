// Most of a short run would go on compiling the parser, so the build saves V8's bytecode beside the bundle.
// It fits only the machine that made it, so the package goes without.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

export interface CachedScript<T> {
  exports: T;
  /** Saves the bytecode of all that has run so far. */
  saveCache(): void;
}

/** V8 would trust a cache that is damaged, or made from another source of the same length. */
function checksum(source: Buffer, bytecode: Buffer): number {
  return crc32(bytecode, crc32(source, crc32(`${process.version} ${process.arch}`)));
}

function readCache(path: string, source: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(`${path}.cache`);
    const bytecode = cache.subarray(0, -4);
    return cache.readUInt32BE(bytecode.length) === checksum(source, bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

/** Runs a bundle, from its cache if that fits this source and this Node. The bundle is one function, in ASCII. */
export function loadBundle<T>(path: string): CachedScript<T> {
  const source = readFileSync(path);
  const script = new Script(source.toString('latin1'), { filename: path, cachedData: readCache(path, source) });
  const module = { exports: {} as T };
  script.runInThisContext()(module, createRequire(path), path, dirname(path));
  return {
    exports: module.exports,
    saveCache() {
      const bytecode = script.createCachedData();
      const sum = Buffer.alloc(4);
      sum.writeUInt32BE(checksum(source, bytecode));
      writeFileSync(`${path}.cache`, Buffer.concat([bytecode, sum]));
    },
  };
}
