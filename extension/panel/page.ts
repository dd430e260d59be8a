import { Uri, type Webview } from 'vscode';

/** The page may load its own script and style sheet, and nothing else. All that it shows comes by message. */
export function pageHtml(webview: Webview, out: Uri): string {
  const nonce = Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(16)).join('');
  const url = (name: string): string => webview.asWebviewUri(Uri.joinPath(out, name)).toString();
  const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Rootward</title>
    <link rel="stylesheet" href="${url('webview.css')}">
  </head>
  <body>
    <div id="root"></div>
    <script nonce="${nonce}" src="${url('webview.js')}"></script>
  </body>
</html>`;
}
