<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Period } from '../../src-main/contract/scenario'
import { SETTINGS, type NewSettings, type SettingName, type ItemSettings } from '../../src-main/contract/settings'
import { capitalise, countOf } from '../../src-main/domain/format'
import { resolveSettings, settingText, STATED_DEFAULTS } from '../../src-main/domain/settings'
import ChoiceField from '../controls/ChoiceField.vue'
import NumberField from '../controls/NumberField.vue'
import TimeField from './TimeField.vue'

const props = defineProps<{ period: Period; products: number }>()
const given = defineModel<NewSettings>({ required: true })

const settings = computed(() => given.value.settings)
const goal = ref<'fillRate' | 'lostSale'>(
  settings.value.lostSaleCost !== undefined && !settings.value.fillRate ? 'lostSale' : 'fillRate',
)
const resolved = computed(() => resolveSettings(settings.value, {}, props.period))
const labelOf = (name: SettingName): string => SETTINGS[name].fieldLabel ?? capitalise(SETTINGS[name].label)
const assumed = (name: SettingName): string => `Assumed: ${settingText(STATED_DEFAULTS, name)}`
const counted = (periods: number | null): string =>
  periods === null ? '' : `Planned as ${countOf(periods, props.period)}.`

function set(changes: ItemSettings): void {
  given.value = { ...given.value, settings: { ...settings.value, ...changes } }
}

function choose(next: typeof goal.value): void {
  goal.value = next
  set({ lostSaleCost: undefined, fillRate: undefined })
}
</script>

<template>
  <form class="stack" aria-label="Supply and costs" @submit.prevent>
    <p class="muted">
      {{
        products > 1
          ? `These hold for all ${products} products, unless a product's own columns say otherwise.`
          : 'The advice rests on these.'
      }}
      What you leave empty is assumed as shown, and all of it can be changed later.
    </p>
    <div class="pairs">
      <TimeField
        :label="labelOf('leadTime')"
        :placeholder="assumed('leadTime')"
        :help="`${SETTINGS.leadTime.help} ${counted(resolved.supply.leadTime)}`"
        :model-value="settings.leadTime"
        @update:model-value="set({ leadTime: $event })"
      />
      <TimeField
        :label="labelOf('shelfLife')"
        :min="0.01"
        :placeholder="settings.shelfLife === null ? 'Never expires' : assumed('shelfLife')"
        :help="`${SETTINGS.shelfLife.help} ${counted(resolved.supply.shelfLife)}`"
        :model-value="settings.shelfLife ?? undefined"
        @update:model-value="set({ shelfLife: $event })"
      />
      <NumberField
        :label="labelOf('unitCost')"
        optional
        :min="0"
        :placeholder="assumed('unitCost')"
        :help="SETTINGS.unitCost.help"
        :model-value="settings.unitCost ?? null"
        @update:model-value="set({ unitCost: $event ?? undefined })"
      />
      <NumberField
        :label="labelOf('holdingRate')"
        percent
        optional
        :min="0"
        :placeholder="
          settings.holdingCost === undefined ? 'Assumed: 20%' : `From the file: ${settings.holdingCost} a unit`
        "
        :help="SETTINGS.holdingRate.help"
        :model-value="settings.holdingRate ?? null"
        @update:model-value="set({ holdingRate: $event ?? undefined, holdingCost: undefined })"
      />
      <ChoiceField
        label="Plan by"
        :choices="{ fillRate: 'A fill-rate target', lostSale: 'The cost of a lost sale' }"
        :model-value="goal"
        @update:model-value="choose"
      />
      <NumberField
        v-if="goal === 'fillRate'"
        :label="labelOf('fillRate')"
        percent
        nearly-all
        optional
        :min="0"
        :max="1"
        :placeholder="assumed('fillRate')"
        :help="SETTINGS.fillRate.help"
        :model-value="settings.fillRate ?? null"
        @update:model-value="set({ fillRate: $event ?? undefined })"
      />
      <NumberField
        v-else
        :label="labelOf('lostSaleCost')"
        optional
        :min="0"
        placeholder="Assumed: twice the unit cost"
        :help="SETTINGS.lostSaleCost.help"
        :error="
          resolved.costs.lostSale <= resolved.costs.unit
            ? 'At no more than the unit cost, ordering nothing is cheapest.'
            : undefined
        "
        :model-value="settings.lostSaleCost ?? null"
        @update:model-value="set({ lostSaleCost: $event ?? undefined, fillRate: $event === null ? undefined : null })"
      />
      <NumberField
        v-if="products === 1"
        label="Stock on hand"
        unit="units"
        optional
        :min="0"
        placeholder="Assumed: none"
        help="Counted as fresh. Import the lots later, for their expiry dates."
        :model-value="given.onHand ?? null"
        @update:model-value="given = { ...given, onHand: $event ?? undefined }"
      />
    </div>
  </form>
</template>

<style scoped>
.pairs {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 14px 24px;
  align-items: start;
}
</style>
