<script setup lang="ts">
import { computed, ref } from 'vue'
import type { ReviewView } from '../../../src-main/contract/review-view'
import { countOf } from '../../../src-main/domain/format'
import { minimumsTable, transfersToMake } from '../../../src-main/presentation/review/portfolio/tables'
import TableCard from '../../charts/TableCard.vue'
import { locale } from '../../locale'
import BudgetPanel from './BudgetPanel.vue'
import TermsDialog from './TermsDialog.vue'

const props = defineProps<{ view: ReviewView }>()
const editing = ref(false)
const minimums = computed(() => minimumsTable(props.view, locale))
const transfers = computed(() => {
  const { transitDays, lanes } = props.view.settings.portfolio ?? {}
  const { length } = transfersToMake(props.view)
  if (transitDays === undefined && !lanes?.length) return 'Transfers between sites are off.'
  return length ? `The worklist has ${countOf(length, 'transfer', locale)}.` : 'There is no transfer to make.'
})
</script>

<template>
  <div class="row">
    <span class="grow muted">{{ transfers }} {{ minimums.rows.length ? '' : 'No supplier has a minimum.' }}</span>
    <el-button @click="editing = true">Transfers and minimums…</el-button>
  </div>
  <TableCard v-if="minimums.rows.length" :table="minimums" :page-size="6" />
  <BudgetPanel :key="view.createdAt" :view="view" />
  <TermsDialog v-if="editing" :view="view" @close="editing = false" />
</template>
