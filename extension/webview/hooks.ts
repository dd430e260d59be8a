import { createContext, type RefObject } from 'preact';
import { useCallback, useContext, useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { recall, remember } from './host.js';

const DEBOUNCE_MS = 200;

/** Names what the page shows: a run or a sweep. */
export const PageKey = createContext('');

/** State that outlasts redrawing and reloading for as long as the page shows the same thing. It must survive JSON. */
export function usePersisted<T>(slot: string, first: T | (() => T)): [T, (value: T) => void] {
  const key = useContext(PageKey);
  const [value, setValue] = useState<T>(() => {
    const kept = recall(slot, key);
    return kept ? (kept.value as T) : first instanceof Function ? first() : first;
  });
  const keep = useCallback(
    (next: T) => {
      remember(slot, key, next);
      setValue(next);
    },
    [slot, key],
  );
  return [value, keep];
}

/** A callback with a stable identity that always runs the latest closure. */
export function useHandler<Arguments extends unknown[]>(
  run: (...given: Arguments) => void,
): (...given: Arguments) => void {
  const latest = useRef(run);
  latest.current = run;
  return useCallback((...given) => latest.current(...given), []);
}

export function useSize<T extends HTMLElement>(): [RefObject<T | null>, { width: number; height: number }] {
  const ref = useRef<T>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current!;
    const measure = (): void => {
      const { clientWidth: width, clientHeight: height } = element;
      setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
    };
    // Drawing may change the size again, which an observer must not do within its own callback.
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  return [ref, size];
}

/** Calls `run` when `value` has changed, at most once in an interval and always for the last value. */
export function useThrottled(value: unknown, interval: number, run: () => void): void {
  const latest = useHandler(run);
  const timer = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);
  useEffect(() => {
    timer.current ??= setTimeout(() => {
      timer.current = undefined;
      latest();
    }, interval);
  }, [value]);
  useEffect(() => () => clearTimeout(timer.current), []);
}

/** If `lazy`, follows `value` only once it has stopped changing. */
export function useDebounced<T>(value: T, lazy: boolean): T {
  const shown = useRef(value);
  const [, redraw] = useState({});
  if (!lazy) shown.current = value;
  useEffect(() => {
    if (shown.current === value) return undefined;
    const timer = setTimeout(() => {
      shown.current = value;
      redraw({});
    }, DEBOUNCE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return shown.current;
}

export function reducesMotion(): boolean {
  return (
    document.body.classList.contains('vscode-reduce-motion') || matchMedia('(prefers-reduced-motion: reduce)').matches
  );
}
