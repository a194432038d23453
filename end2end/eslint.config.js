import js from "@eslint/js";
import playwright from "eslint-plugin-playwright";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["test-results", "playwright-report", "eslint.config.js"] },
  js.configs.recommended,
  typescript.configs.recommendedTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["tests/**"], ...playwright.configs["flat/recommended"] },
);
