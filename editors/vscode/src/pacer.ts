// Runs a job again whenever it is asked to, and cancels the run that is then out of date.
import { type CancellationToken, CancellationTokenSource, type Disposable } from "vscode";

export class Pacer implements Disposable {
  private timer: NodeJS.Timeout | undefined;
  private source: CancellationTokenSource | undefined;

  /** Calls within `milliseconds` of each other make one run. */
  constructor(
    private readonly milliseconds: number,
    private readonly job: (token: CancellationToken) => Promise<void>,
  ) {}

  readonly restart = (): void => {
    this.dispose();
    const { token } = (this.source = new CancellationTokenSource());
    this.timer = setTimeout(() => void this.job(token), this.milliseconds);
  };

  dispose(): void {
    clearTimeout(this.timer);
    this.source?.cancel();
  }
}
