<script setup lang="ts">
import { onMounted, shallowRef } from 'vue'
import type { EarlierRun } from '../../src-main/contract/review-view'
import { countOf } from '../../src-main/domain/format'
import { call } from '../bridge'
import { locale } from '../locale'
import { useReview } from '../stores/review'

const props = defineProps<{ asOf: string }>()
const emit = defineEmits<{ close: [] }>()
const review = useReview()
const runs = shallowRef<EarlierRun[]>()
const moment = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'medium' })

async function restore({ run }: EarlierRun): Promise<void> {
  await call('review.restore', { asOf: props.asOf, run })
  await review.load(props.asOf)
  emit('close')
}
onMounted(async () => (runs.value = await call('review.earlierRuns', { asOf: props.asOf })))
</script>

<template>
  <el-dialog
    :model-value="true"
    title="Earlier runs of this review"
    width="620"
    align-center
    append-to-body
    @close="emit('close')"
  >
    <p class="muted">
      {{
        runs?.length === 0
          ? 'This review has been run once. A later run will keep it here.'
          : 'Restoring brings back the files, settings and corrections of that run. Your decisions stay, and the present run is kept here.'
      }}
    </p>
    <ul>
      <li v-for="each in runs" :key="each.run" class="row">
        <div class="grow">
          <strong>{{ moment.format(new Date(each.createdAt!)) }}</strong> ·
          {{ countOf(each.products, 'product', locale) }}, {{ each.withAlerts.toLocaleString(locale) }} with alerts
          <div class="muted one-line">{{ each.files?.join(', ') }}</div>
        </div>
        <el-button size="small" @click="restore(each)">Restore</el-button>
      </li>
    </ul>
  </el-dialog>
</template>

<style scoped>
p {
  margin: 0 0 8px;
}
ul {
  max-height: 55vh;
  padding: 0;
  margin: 0;
  overflow: auto;
}
li {
  padding: 6px 0;
  border-top: 1px solid var(--el-border-color-lighter);
}
</style>
