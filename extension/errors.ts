import { CancellationError, commands, window } from 'vscode';
import { plain } from './files.js';
import { firstErrorPlace, isOutdated } from './server.js';

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Shows an error that a command did not handle itself. */
export function showError(error: unknown): void {
  if (error instanceof CancellationError) return;
  if (isOutdated(error)) {
    void window.showWarningMessage('The file changed meanwhile, so the result was dropped. Run the command again.');
  } else if (firstErrorPlace(error)) {
    void window
      .showErrorMessage(`Fix the file's errors first. ${plain(messageOf(error))}`, 'Show Problems')
      .then((picked) => picked && commands.executeCommand('workbench.actions.view.problems'));
  } else void window.showErrorMessage(plain(messageOf(error)));
}
