<script setup lang="ts">
import { Upload } from '@element-plus/icons-vue'
import type { Grant } from '../../src-main/contract/grants'
import { call, saveFile } from '../bridge'
import { chooseSpreadsheet } from './choose'

defineProps<{ refreshes?: string; offersExample: boolean }>()
const emit = defineEmits<{ chosen: [file: Grant]; refresh: [file: Grant] }>()

async function choose(event: 'chosen' | 'refresh'): Promise<void> {
  const file = await chooseSpreadsheet()
  if (file && event === 'chosen') emit('chosen', file)
  else if (file) emit('refresh', file)
}

const useExample = async (): Promise<void> => emit('chosen', await call('import.example'))

async function saveTemplate(): Promise<void> {
  const target = { name: 'Shelfwise template.xlsx', filters: [{ name: 'Excel workbook', extensions: ['xlsx'] }] }
  await saveFile(target, (file) => call('import.template', file))
}
</script>

<template>
  <div class="stack">
    <div v-if="refreshes" class="panel row">
      <span class="grow"
        >{{ refreshes }} A newer file is read the same way, and applied at once unless it would replace more.</span
      >
      <el-button type="primary" @click="choose('refresh')">Refresh from a newer file…</el-button>
    </div>
    <div class="zone stack">
      <el-icon :size="40" class="muted"><Upload /></el-icon>
      <h2>Drop a file here, or paste cells copied from Excel</h2>
      <span class="muted">xlsx, xlsm, xls, ods, csv, tsv or txt, laid out as you keep it</span>
      <el-button :type="refreshes ? 'default' : 'primary'" @click="choose('chosen')">Choose a file…</el-button>
    </div>
    <div class="row">
      <el-button v-if="offersExample" @click="useExample">Use the example workbook</el-button>
      <el-button @click="saveTemplate">Save a blank template</el-button>
    </div>
  </div>
</template>

<style scoped>
.zone {
  align-items: center;
  padding: 48px 24px;
  border: 2px dashed var(--el-border-color);
  border-radius: 10px;
}
</style>
