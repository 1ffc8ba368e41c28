<script setup lang="ts">
import { LIMITS } from '../../src-main/contract/limits'
import NumberField from '../controls/NumberField.vue'
import { useRunSettings } from '../stores/run-settings'
import { useSession } from '../stores/session'
import FormSection from './FormSection.vue'
import PolicySettings from './PolicySettings.vue'

const [session, run] = [useSession(), useRunSettings()]

function chooseByHand(byHand: unknown): Promise<void> {
  const all = session.about.policies.map(({ policy }) => policy)
  return run.change((options) => (options.policies = byHand ? all : undefined))
}
</script>

<template>
  <div class="stack">
    <FormSection
      title="Simulation"
      note="An episode is one possible future. Every policy meets the same ones, so the comparison is fair."
    >
      <div class="fields">
        <NumberField
          :model-value="run.options.episodes"
          label="Episodes"
          whole
          :min="1"
          :max="LIMITS.episodes"
          help="Four times as many halves the margin of error."
          @update:model-value="run.change((options) => (options.episodes = $event!))"
        />
        <NumberField
          :model-value="run.options.tuningEpisodes ?? null"
          label="Tuning episodes"
          whole
          :min="10"
          :max="LIMITS.episodes"
          optional
          placeholder="Automatic"
          help="Separate from those that are reported."
          @update:model-value="run.change((options) => (options.tuningEpisodes = $event ?? undefined))"
        />
        <NumberField
          :model-value="run.options.seed"
          label="Seed"
          whole
          :min="0"
          :max="2 ** 32 - 1"
          help="The same seed gives the same figures."
          @update:model-value="run.change((options) => (options.seed = $event!))"
        />
      </div>
    </FormSection>
    <FormSection
      title="Policies"
      :note="
        run.options.policies
          ? 'The ticked policies are compared.'
          : 'The usual policies are compared, with the exact optimum where it takes only seconds.'
      "
    >
      <template #actions>
        <el-checkbox :model-value="Boolean(run.options.policies)" @change="chooseByHand"
          >Choose the policies myself</el-checkbox
        >
      </template>
      <div><PolicySettings v-for="info in session.about.policies" :key="info.policy" :info="info" /></div>
    </FormSection>
  </div>
</template>
