<script setup lang="ts">
import { computed, ref } from 'vue'
import { LIMITS } from '../../../src-main/contract/limits'
import { inputError } from '../../../src-main/contract/problem'
import { MOST_TRANSIT_DAYS } from '../../../src-main/contract/review-portfolio'
import type { ReviewView } from '../../../src-main/contract/review-view'
import { nameKey } from '../../../src-main/domain/portfolio/suppliers'
import { call, plainCopy } from '../../bridge'
import { mistypedFields } from '../../controls/mistyped'
import NumberField from '../../controls/NumberField.vue'
import FormDialog from '../../frame/FormDialog.vue'
import { chooseSpreadsheet } from '../../import/choose'
import WarningList from '../../results/WarningList.vue'
import { useReview } from '../../stores/review'
import { valuesOf } from '../filter'

const props = defineProps<{ view: ReviewView }>()
const emit = defineEmits<{ close: [] }>()
const review = useReview()
const draft = ref({ lanes: [], minimums: [], ...plainCopy(props.view.settings.portfolio ?? {}) })
const warnings = ref<string[]>([])
const sites = valuesOf(props.view.products, 'site').map((value) => ({ value, label: value }))
const suppliers = computed(() => {
  const names = [...draft.value.minimums.map(({ supplier }) => supplier), ...valuesOf(props.view.products, 'supplier')]
  return [...new Map(names.map((name) => [nameKey(name), name])).values()].sort((a, b) => a.localeCompare(b))
})

const minimumOf = (name: string): number | null =>
  draft.value.minimums.find(({ supplier }) => nameKey(supplier) === nameKey(name))?.minimum ?? null

function setMinimum(name: string, minimum?: number | null): void {
  const others = draft.value.minimums.filter(({ supplier }) => nameKey(supplier) !== nameKey(name))
  draft.value.minimums = minimum ? [...others, { supplier: name, minimum }] : others
}

function addLane(): void {
  const lane = { from: sites[0].value, to: sites[1].value, days: draft.value.transitDays ?? 1, costPerUnit: 0 }
  draft.value.lanes = [...draft.value.lanes, lane]
}

async function read(kind: 'suppliers' | 'lanes'): Promise<void> {
  const file = await chooseSpreadsheet()
  if (!file) return
  const answer = await call('review.supplyTerms', { [kind]: file })
  Object.assign(draft.value, answer.terms)
  warnings.value = answer.warnings
}

async function apply(): Promise<void> {
  if (mistypedFields.size) throw inputError('A number is marked in red. Fix it, then apply the settings.')
  const ways = draft.value.lanes.map(({ from, to }) => `${from} to ${to}`)
  const twice = ways.find((way, i) => ways.indexOf(way) < i)
  if (twice) throw inputError(`The lane from ${twice} is listed twice. Remove one.`)
  const { asOf, settings } = props.view
  emit('close')
  await review.start(asOf, { ...settings, portfolio: draft.value })
}
</script>

<template>
  <FormDialog
    title="Transfers and supplier minimums"
    :width="760"
    action="Apply"
    @submit="apply"
    @close="emit('close')"
  >
    <div class="stack terms">
      <WarningList :warnings="warnings" />
      <section class="panel stack" aria-label="Transfers">
        <div class="row">
          <h2 class="grow">Transfers</h2>
          <template v-if="sites.length > 1">
            <el-button size="small" @click="addLane">Add a lane</el-button>
            <el-button size="small" @click="read('lanes')">Read lanes from a file…</el-button>
          </template>
        </div>
        <p v-if="sites.length < 2" class="muted">
          The files name fewer than two sites, so there is nowhere to move stock.
        </p>
        <NumberField
          v-else
          class="days"
          label="Days in transit"
          help="Between any two sites, without freight. A lane takes its place in one direction. Left empty, stock moves on lanes only."
          placeholder="None"
          :min="0"
          :max="MOST_TRANSIT_DAYS"
          whole
          optional
          :model-value="draft.transitDays ?? null"
          @update:model-value="draft.transitDays = $event ?? undefined"
        />
        <div v-for="(lane, at) in draft.lanes" :key="at" class="lane" role="group" :aria-label="`Lane ${at + 1}`">
          <el-select-v2 v-model="lane.from" :options="sites" aria-label="From site" filterable />
          <span class="muted">to</span>
          <el-select-v2 v-model="lane.to" :options="sites" aria-label="To site" filterable />
          <NumberField
            :model-value="lane.days"
            label="Days"
            unit="days"
            hide-label
            :min="0"
            :max="MOST_TRANSIT_DAYS"
            whole
            @update:model-value="lane.days = $event!"
          />
          <NumberField
            :model-value="lane.costPerUnit"
            label="Cost per unit"
            :unit="`${view.settings.currency ?? ''} a unit`"
            hide-label
            :min="0"
            :max="LIMITS.magnitude"
            @update:model-value="lane.costPerUnit = $event!"
          />
          <el-button size="small" text @click="draft.lanes.splice(at, 1)">Remove</el-button>
        </div>
      </section>
      <section class="panel stack" aria-label="Minimum order values">
        <div class="row">
          <h2 class="grow">Minimum order values</h2>
          <el-button size="small" @click="read('suppliers')">Read suppliers from a file…</el-button>
        </div>
        <p v-if="!suppliers.length" class="muted">No file names a product's supplier.</p>
        <div class="minimums">
          <NumberField
            v-for="name in suppliers"
            :key="name"
            :label="name"
            :unit="view.settings.currency"
            placeholder="None"
            :min="0"
            :max="LIMITS.magnitude"
            optional
            :model-value="minimumOf(name)"
            @update:model-value="setMinimum(name, $event)"
          />
        </div>
      </section>
    </div>
  </FormDialog>
</template>

<style scoped>
.terms {
  max-height: 70vh;
  overflow: auto;
}
.stack {
  gap: 10px;
}
h2 {
  color: var(--el-text-color-primary);
}
p {
  margin: 0;
}
.days :deep(.el-input) {
  width: 140px;
}
.lane {
  display: grid;
  grid-template-columns: 1fr auto 1fr 110px 140px auto;
  gap: 8px;
  align-items: center;
}
.minimums {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 10px 16px;
}
</style>
