<script setup lang="ts">
import { computed, ref } from 'vue'
import { LIMITS } from '../../src-main/contract/limits'
import { historyOffset, pastPeriodLabel } from '../../src-main/presentation/scenario/forecast-chart'
import { mistypedFields } from '../controls/mistyped'
import NumberField from '../controls/NumberField.vue'
import { locale } from '../locale'
import { useScenarioForm } from './form'

const PAGE = 24

defineProps<{ busy: boolean }>()
const emit = defineEmits<{ save: [actuals: (number | null)[]]; close: [] }>()
const { scenario, words } = useScenarioForm()
const actuals = ref([...scenario.value.demand.history!.actuals])
const offset = historyOffset(scenario.value.demand)
const page = ref(Math.ceil(actuals.value.length / PAGE))
const shown = computed(() => [...actuals.value.keys()].slice((page.value - 1) * PAGE, page.value * PAGE))
</script>

<template>
  <el-dialog model-value title="Correct the history" width="820" align-center append-to-body @close="emit('close')">
    <div class="stack">
      <span class="muted"
        >Demand in {{ words.units }}. Empty a {{ words.period }} that was out of stock: its demand is unknown, not
        zero.</span
      >
      <div class="fields">
        <NumberField
          v-for="t in shown"
          :key="t"
          v-model="actuals[t]"
          :label="pastPeriodLabel(scenario, offset + t, locale)"
          :min="0"
          :max="LIMITS.magnitude"
          optional
          placeholder="Unknown"
        />
      </div>
      <el-pagination
        v-model:current-page="page"
        :total="actuals.length"
        :page-size="PAGE"
        layout="prev, pager, next"
        hide-on-single-page
      />
    </div>
    <template #footer>
      <el-button @click="emit('close')">Cancel</el-button>
      <el-button type="primary" :disabled="mistypedFields.size > 0" :loading="busy" @click="emit('save', actuals)"
        >Save and learn again</el-button
      >
    </template>
  </el-dialog>
</template>

<style scoped>
.fields {
  grid-template-columns: repeat(6, minmax(0, 1fr));
}
</style>
