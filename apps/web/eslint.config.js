// Run from the repository's root, so that one configuration covers apps/web and tests/web.
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["**/node_modules", "**/dist", "**/*.js"] },
  { files: ["**/*.ts"], extends: [js.configs.recommended, typescript.configs.recommended] },
  {
    // Tests carry no type annotations, so the rules that need types are for the sources alone.
    files: ["apps/web/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
);
