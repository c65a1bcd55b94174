import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { Annotation, EditorState, type Extension } from "@codemirror/state";
import { drawSelection, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { type ReactElement, useEffect, useRef } from "react";
import { activeQuery, updateQuery, useActiveQuery, useQueries } from "../state/queries";
import { COMMAND_KEY } from "../widgets/format";
import { sparkSql } from "./completion";
import { completionKeys } from "./completion-keys";
import { underlineMistakes } from "./mistakes";
import { editorTheme } from "./theme";

/** Marks a change that came from the store, and must not go back to it. */
const fromStore = Annotation.define<boolean>();

/** By query: the editor as it was left, with its selection and all that can be undone. */
const leftStates = new Map<string, EditorState>();

useQueries.subscribe(({ tabs }) => {
  for (const id of leftStates.keys()) if (!tabs.some((tab) => tab.id === id)) leftStates.delete(id);
});

function extensions(queryId: string): Extension {
  return [
    completionKeys,
    keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
    history(),
    lineNumbers(),
    drawSelection(),
    bracketMatching(),
    closeBrackets(),
    // So few need no scrolling.
    autocompletion({ icons: false, maxRenderedOptions: 8 }),
    placeholder(`Write Spark SQL, and press ${COMMAND_KEY}+Enter to run it`),
    sparkSql,
    underlineMistakes,
    editorTheme,
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": "SQL editor", tabindex: "0" }),
    EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      const isEdit = docChanged && !transactions.some((transaction) => transaction.annotation(fromStore));
      if (isEdit) updateQuery({ sql: state.doc.toString() }, queryId);
    }),
  ];
}

export function SqlEditor(): ReactElement {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const id = useActiveQuery((query) => query.id);
  const sql = useActiveQuery((query) => query.sql);

  useEffect(() => {
    const editor = new EditorView({
      parent: parent.current ?? undefined,
      state: leftStates.get(id) ?? EditorState.create({ doc: activeQuery().sql, extensions: extensions(id) }),
    });
    view.current = editor;
    // After a click the person wants to type. Someone who is moving through the tabs by keyboard keeps their place.
    requestAnimationFrame(() => document.activeElement?.matches(":focus-visible, [role=dialog] *") || editor.focus());
    return () => {
      leftStates.set(id, editor.state);
      editor.destroy();
    };
  }, [id]);

  useEffect(() => {
    const editor = view.current;
    // React may render a text that typing has already left behind.
    if (!editor || sql !== activeQuery().sql || editor.state.doc.eq(editor.state.toText(sql))) return;
    editor.dispatch({
      changes: { from: 0, to: editor.state.doc.length, insert: sql },
      annotations: [fromStore.of(true), isolateHistory.of("full")],
    });
  }, [id, sql]);

  return <div ref={parent} className="grow" />;
}
