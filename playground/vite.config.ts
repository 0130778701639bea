import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  build: { outDir: '../site/playground', emptyOutDir: true },
  // Without the workers here, the dev server finds their packages late and reloads the page.
  optimizeDeps: { entries: ['index.html', 'src/*.worker.ts'] },
  worker: { format: 'es' },
});
