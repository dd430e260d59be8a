import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { printable } from '../../base/plain-text.js';
import { type Sheet } from '../sheet.js';
import type { Timeline } from '../timeline/model.js';
import { pack } from './columns.js';

/** Less data than this is left as readable JSON. */
const LEAST_COMPRESSED = 1_000_000;

export interface PageParts {
  /** out/webview.js */
  script: string;
  /** out/webview.css */
  style: string;
  /** Gzip, then base64, where the platform has a synchronous gzip. */
  compress?(json: string): string;
}

/** A report, with the timeline that each of its buttons opens. */
export type Booklet = Sheet & { timelines: Timeline[] };

/** The timeline page as one file that loads nothing. */
export function toHtml(timeline: Timeline | Booklet, page: PageParts): string {
  const json = JSON.stringify(pack([timeline]));
  const data =
    page.compress && json.length > LEAST_COMPRESSED ? `"${page.compress(json)}"` : json.replaceAll('<', '\\u003c');
  const script = inline(page.script).replaceAll('<!--', '\\x3C!--');
  const style = inline(page.style);
  const policy = `default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(timeline.title)} · Rootward</title>
<style>${style}</style>
</head>
<body>
<noscript><h1>${escapeHtml(timeline.title)}</h1><p>${escapeHtml(timeline.headline)}</p><p>The diagram and the lanes need JavaScript.</p></noscript>
<div id="root"></div>
<script type="application/json" id="timeline">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** A browser hashes the text after turning its line ends to LF. */
function inline(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/<\/(script|style)/gi, '<\\/$1');
}

function hashOf(text: string): string {
  return `'sha256-${btoa(String.fromCharCode(...sha256(utf8ToBytes(text))))}'`;
}

function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
