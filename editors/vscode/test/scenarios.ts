// Runs a file's tests one after another in one VS Code, each with no editor open.
import { after, test } from "node:test";
import { type Setup, Workbench } from "./workbench";

const SCREENSHOTS = "../../build/vscode-screenshots";

type Scenario = (name: string, steps: (workbench: Workbench) => Promise<void>) => void;

export function scenariosIn(setup: Setup): Scenario {
  let workbench: Workbench | undefined;
  after(() => workbench?.stop());
  return (name, steps) => {
    test(name, async () => {
      workbench ??= await Workbench.start(setup);
      await workbench.reset();
      try {
        await steps(workbench);
      } catch (error) {
        await workbench.page.screenshot({ path: `${SCREENSHOTS}/${name}.png` });
        throw error;
      }
    });
  };
}
