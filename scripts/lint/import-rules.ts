// ESLint rules on the imports of the whole project.
import { relative } from "node:path";
import type { ESLint, Rule } from "eslint";
import { packagePath } from "../../native-workers/io/bundle.ts";
import { orderFault } from "./folder-order.ts";
import { findChain, type Import, importsIn, isPageCode, needsNode } from "./import-graph.ts";

/** A rule that asks of each import what is wrong with it. */
function importRule(faultOf: (file: string, each: Import) => string | null): Rule.RuleModule {
  return {
    create: (context) => ({
      Program() {
        const file = relative(packagePath(""), context.filename).replaceAll("\\", "/");
        for (const each of importsIn(file, context.sourceCode.text)) {
          const message = faultOf(file, each);
          if (message) context.report({ message, loc: context.sourceCode.getLocFromIndex(each.offset) });
        }
      },
    }),
  };
}

export const importRules: ESLint.Plugin = {
  rules: {
    order: importRule((file, { target, isFile, typesOnly }) => (isFile ? orderFault(file, target, typesOnly) : null)),

    "no-cycles": importRule((file, each) => {
      const chain = findChain(
        [each],
        ({ target }) => target === file,
        ({ typesOnly }) => !typesOnly,
      );
      return chain && `This import closes a cycle: ${[file, ...chain].join(" → ")}.`;
    }),

    // Types count too, since the page is checked without Node's.
    "page-without-node": importRule((file, each) => {
      const chain = isPageCode(file) ? findChain([each], needsNode) : null;
      return chain && `This code also runs in the page, which has no Node: ${chain.join(" → ")}.`;
    }),
  },
};
