// Snippets and Markdown, as far as the editor's features write them, as plain text.

/** An escaped character, a placeholder, a choice, or a bare tab stop. */
const SNIPPET_PART = /\\([\\$}])|\$\{\d+:((?:\\.|[^\\}])*)\}|\$\{\d+\|([^,|]*)[^|]*\|\}|\$\d+/g;

/** A fenced block, a code span, an escaped character, bold words, or a link. */
const MARKDOWN_PART = /```.*\n([^]*?)\n```|`([^`\n]*)`|\\([!-/:-@[-`{-~])|\*\*(.+?)\*\*|\[([^\]\n]*)\]\(\w+:[^)\s]*\)/g;
const TABLE_RULE = /^\|[-:| ]+\|\n/gm;

/** Each placeholder keeps its default. */
export function plainOfSnippet(snippet: string): string {
  return snippet.replace(SNIPPET_PART, (_, escaped?: string, placeholder?: string, firstChoice?: string) => {
    return escaped ?? firstChoice ?? plainOfSnippet(placeholder ?? "");
  });
}

export function plainOfMarkdown(markdown: string): string {
  return markdown.replace(TABLE_RULE, "").replace(MARKDOWN_PART, (_, ...groups: (string | undefined)[]) => {
    const [block, code, escaped, bold, link] = groups;
    return block ?? code ?? escaped ?? plainOfMarkdown(bold ?? link ?? "");
  });
}
