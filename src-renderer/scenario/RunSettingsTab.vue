<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue'
import { LIMITS } from '../../src-main/contract/limits'
import { call } from '../bridge'
import NumberField from '../controls/NumberField.vue'
import { useEditor } from '../stores/editor'
import { useRunSettings } from '../stores/run-settings'
import { useSession } from '../stores/session'
import FormSection from './FormSection.vue'
import PolicySettings from './PolicySettings.vue'

const [session, editor, run] = [useSession(), useEditor(), useRunSettings()]
const usual = ref<string[]>()
const chosen = computed(() => run.options.policies ?? usual.value)

watchEffect(async () => {
  if (editor.scenario && !editor.problems.length) usual.value = await call('run.usualPolicies', editor.scenario)
})
</script>

<template>
  <div class="stack">
    <FormSection title="Simulation" note="Every policy meets the same simulated futures, so the comparison is fair.">
      <div class="fields">
        <NumberField
          :model-value="run.options.episodes"
          label="Simulated futures"
          whole
          :min="1"
          :max="LIMITS.episodes"
          help="Four times as many halves the margin of error."
          @update:model-value="run.change((options) => (options.episodes = $event!))"
        />
        <NumberField
          :model-value="run.options.tuningEpisodes ?? null"
          label="Futures for tuning"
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
    <FormSection title="Policies" note="The ticked policies are compared.">
      <template v-if="run.options.policies" #actions>
        <el-button size="small" @click="run.change((options) => delete options.policies)"
          >Tick the usual ones</el-button
        >
      </template>
      <div>
        <PolicySettings v-for="info in session.about.policies" :key="info.policy" :info="info" :chosen="chosen" />
      </div>
    </FormSection>
  </div>
</template>
