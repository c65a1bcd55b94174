import { type RefObject, useEffect, useLayoutEffect, useRef, useState } from "react";

export const ROW_HEIGHT = 26;
export const HEADER_HEIGHT = 30;

/** Browsers cap an element's height, Firefox at 17 million pixels, and zooming counts against the cap. */
const MAX_SCROLL_HEIGHT = 8_000_000;

export interface RowScroll {
  /** How far the rows have scrolled, as if all of them were laid out. */
  readonly offset: number;
  readonly rowStart: number;
  readonly rowEnd: number;
  readonly rowsPerPage: number;
  /** Of the element that gives the scroll bar its range. */
  readonly scrollHeight: number;
  readonly viewportHeight: number;
  readonly onScroll: () => void;
  readonly revealRow: (row: number) => void;
}

/**
 * Maps a scroll bar to any number of rows. Past the height that an element can have, one pixel of the bar stands for
 * several of the rows. `offset` is then the truth, and the wheel and the keys move it directly so as to skip no row.
 */
export function useRowScroll(scroller: RefObject<HTMLElement | null>, rowCount: number): RowScroll {
  const [viewportHeight, setViewportHeight] = useState(0);
  const [wantedOffset, setOffset] = useState(0);
  /** The last position of the scroll bar that `offset` accounts for. */
  const position = useRef({ scrollTop: 0, offset: 0 });

  const bodyHeight = Math.max(ROW_HEIGHT, viewportHeight - HEADER_HEIGHT);
  const rowsHeight = Math.min(rowCount * ROW_HEIGHT, MAX_SCROLL_HEIGHT);
  const maxOffset = Math.max(0, rowCount * ROW_HEIGHT - bodyHeight);
  const maxScrollTop = Math.max(0, rowsHeight - bodyHeight);
  const scale = maxScrollTop > 0 ? maxOffset / maxScrollTop : 1;
  const offset = Math.min(wantedOffset, maxOffset);

  function moveTo(target: number): void {
    if (!scroller.current) return;
    const next = Math.max(0, Math.min(target, maxOffset));
    scroller.current.scrollTop = next / scale;
    position.current = { scrollTop: scroller.current.scrollTop, offset: next };
    setOffset(next);
  }

  function onScroll(): void {
    const scrollTop = scroller.current?.scrollTop ?? 0;
    if (scrollTop === position.current.scrollTop) return;
    const next = scrollTop >= maxScrollTop - 1 ? maxOffset : Math.max(0, Math.round(scrollTop * scale));
    position.current = { scrollTop, offset: next };
    setOffset(next);
  }

  function revealRow(row: number): void {
    const top = row * ROW_HEIGHT;
    moveTo(Math.min(top, Math.max(position.current.offset, top + ROW_HEIGHT - bodyHeight)));
  }

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    setViewportHeight(element.clientHeight);
    const observer = new ResizeObserver(() => setViewportHeight(element.clientHeight));
    observer.observe(element);
    return () => observer.disconnect();
  }, [scroller]);

  useEffect(() => {
    const element = scroller.current;
    if (!element || scale === 1) return;
    function onWheel(event: WheelEvent): void {
      if (event.ctrlKey || event.shiftKey) return;
      event.preventDefault();
      const unit = [1, ROW_HEIGHT, bodyHeight][event.deltaMode];
      element?.scrollBy(event.deltaX * unit, 0);
      moveTo(position.current.offset + event.deltaY * unit);
    }
    element.addEventListener("wheel", onWheel, { passive: false });
    return () => element.removeEventListener("wheel", onWheel);
  });

  return {
    offset,
    rowStart: Math.floor(offset / ROW_HEIGHT),
    rowEnd: Math.min(rowCount, Math.ceil((offset + bodyHeight) / ROW_HEIGHT)),
    rowsPerPage: Math.floor(bodyHeight / ROW_HEIGHT),
    scrollHeight: rowsHeight + HEADER_HEIGHT,
    viewportHeight,
    onScroll,
    revealRow,
  };
}
