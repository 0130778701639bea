import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  build: { outDir: '../site/playground', emptyOutDir: true },
  worker: { format: 'es' },
});
