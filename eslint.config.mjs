import comments from "@eslint-community/eslint-plugin-eslint-comments";
import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";

/** The habits that let code be read aloud. Prettier does the layout. */
const HABITS = {
  "one-var": ["error", "never"],
  "no-nested-ternary": "error",
  "no-sequences": ["error", { allowInParentheses: false }],
  "no-void": ["error", { allowAsStatement: true }],
  curly: ["error", "multi-line"],
  complexity: ["error", { max: 12, variant: "modified" }],
  "max-depth": ["error", 4],
  "max-len": ["error", { code: 120, ignoreRegExpLiterals: true, ignorePattern: "eslint-disable" }],
  "max-lines": ["error", 350],
  "no-restricted-syntax": [
    "error",
    {
      selector: ":not(ExpressionStatement, ForStatement, ArrowFunctionExpression) > AssignmentExpression",
      message: "Give an assignment a statement of its own.",
    },
  ],
  // A hot loop may be excused from a rule, with its reason after "--".
  "comments/require-description": "error",
  "comments/no-unlimited-disable": "error",
};

const SOURCE = {
  "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
  "max-lines-per-function": ["error", { max: 50, skipBlankLines: true, skipComments: true }],
  "max-params": ["error", 6],
};

export default ts.config(
  { ignores: ["dist", ".vscode-test"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, linterOptions: { reportUnusedDisableDirectives: "error" } },
  { plugins: { comments }, rules: HABITS },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [ts.configs.recommended],
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] },
  },
  { files: ["{server,client,media}/src/**/*.{ts,tsx}"], rules: SOURCE },
);
