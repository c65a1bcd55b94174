import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const highlighting = HighlightStyle.define([
  { tag: [tags.keyword, tags.typeName], color: "var(--syntax-keyword)" },
  { tag: tags.string, color: "var(--syntax-string)" },
  { tag: tags.special(tags.string), color: "var(--text)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--syntax-number)" },
  { tag: tags.standard(tags.name), color: "var(--syntax-function)" },
  { tag: tags.operator, color: "var(--text-muted)" },
  { tag: tags.comment, color: "var(--text-faint)", fontStyle: "italic" },
]);

function underline(colour: string): Record<string, string> {
  return { backgroundImage: "none", textDecoration: `underline wavy ${colour} 1px`, textUnderlineOffset: "3px" };
}

const theme = EditorView.theme({
  "&": { height: "100%", fontSize: "13px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--font-code)", lineHeight: "21px" },
  ".cm-content": { padding: "12px 0" },
  ".cm-cursor": { borderLeft: "1.5px solid var(--accent)" },
  ".cm-placeholder": { color: "var(--text-faint)" },
  ".cm-gutters": { border: "none", background: "var(--surface)", color: "var(--text-faint)", fontSize: "11px" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "38px", paddingRight: "8px" },
  ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": {
    background: "color-mix(in srgb, var(--accent) 20%, transparent)",
  },
  "&.cm-focused .cm-matchingBracket": { background: "var(--surface-pressed)" },
  ".cm-lintRange-error": underline("var(--danger)"),
  ".cm-lintRange-warning": underline("var(--warning-solid)"),
  ".cm-tooltip": {
    border: "1px solid var(--border)",
    borderRadius: "var(--radius)",
    background: "var(--surface-raised)",
    boxShadow: "var(--shadow-large)",
  },
  ".cm-diagnostic": { maxWidth: "480px", padding: "6px 10px", borderLeft: "none" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { padding: "4px", maxHeight: "none", fontFamily: "var(--font-code)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": {
    display: "flex",
    padding: "3px 8px",
    borderRadius: "var(--radius-small)",
    lineHeight: "18px",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]": {
    background: "var(--accent-soft)",
    color: "inherit",
  },
  ".cm-completionMatchedText": { color: "var(--accent)", textDecoration: "none" },
  ".cm-completionDetail": {
    marginLeft: "auto",
    paddingLeft: "24px",
    color: "var(--text-faint)",
    font: "11px/18px var(--font)",
  },
  ".cm-tooltip.cm-completionInfo": { maxWidth: "320px", padding: "6px 10px", fontSize: "var(--text-small)" },
});

export const editorTheme: Extension = [theme, syntaxHighlighting(highlighting)];
