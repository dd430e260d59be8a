import type { Time } from '../../network/time.js';
import type { World } from './world.js';

/** Timers that belong to no bridge, at most one for each key. */
export class Timeouts<Key> {
  private readonly running = new Map<Key, object>();

  constructor(private readonly world: World) {}

  start(key: Key, duration: Time, then: () => void): void {
    const token = {};
    this.running.set(key, token);
    this.world.queue.addAction(this.world.now + duration, () => {
      if (this.running.get(key) !== token) return;
      this.running.delete(key);
      then();
    });
  }

  isRunning(key: Key): boolean {
    return this.running.has(key);
  }

  stop(key: Key): void {
    this.running.delete(key);
  }

  stopAll(): void {
    this.running.clear();
  }
}
