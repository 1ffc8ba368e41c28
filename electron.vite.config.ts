import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'

export default defineConfig({
  main: {
    build: {
      // The command line shares these bundles, and runs on Node 20.
      target: 'node20',
      rollupOptions: {
        input: {
          cli: 'src-main/hosts/cli/main.ts',
          electron: 'src-main/hosts/electron/main.ts',
          worker: 'src-main/services/jobs/worker.ts',
        },
        output: { format: 'es', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      // A sandboxed preload must be one CommonJS file.
      rollupOptions: {
        input: { preload: 'src-main/hosts/electron/preload.ts' },
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue()],
    // The page is read from disk, so the size of its one script costs little.
    build: { minify: true, chunkSizeWarningLimit: 4000, rollupOptions: { input: 'src-renderer/index.html' } },
  },
})
