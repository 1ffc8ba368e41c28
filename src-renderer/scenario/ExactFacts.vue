<script setup lang="ts">
import { Delete } from '@element-plus/icons-vue'
import { computed } from 'vue'
import { exactFacts, type ExactFact } from '../../src-main/presentation/scenario/exact-facts'
import { locale } from '../locale'
import { removeExact } from './changes'
import { useScenarioForm } from './form'
import FormSection from './FormSection.vue'

/** Shows those of `keys` that the scenario has. They come from files and reviews, and can only be removed here. */
const props = defineProps<{ title: string; note: string; keys: ExactFact['key'][] }>()
const { scenario, edit, errorAt } = useScenarioForm()
const facts = computed(() => exactFacts(scenario.value, locale).filter(({ key }) => props.keys.includes(key)))
const error = computed(() => errorAt('days') ?? errorAt('demand.extra'))
</script>

<template>
  <FormSection v-if="facts.length" :title="title" :note="note">
    <div>
      <div v-for="{ key, label, text } in facts" :key="key" class="row">
        <span class="grow"
          ><strong>{{ label }}:</strong> {{ text }}</span
        >
        <el-button
          text
          :icon="Delete"
          :aria-label="`Remove: ${label}`"
          @click="edit((next) => removeExact(next, key))"
        />
      </div>
    </div>
    <p v-if="error" class="field-error" role="alert">{{ error }}</p>
  </FormSection>
</template>
