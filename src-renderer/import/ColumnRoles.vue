<script setup lang="ts">
import { computed } from 'vue'
import {
  ROLES_OF,
  type ImportKind,
  type ImportOptions,
  type ImportPreview,
  type Role,
} from '../../src-main/contract/import'
import { withRole } from '../../src-main/domain/answers'
import ChoiceField from '../controls/ChoiceField.vue'
import { roleName } from './wording'

/** Columns with a few of their values, and what each is read as. `only` narrows them to these headers. */
const props = defineProps<{ preview: ImportPreview; kind: ImportKind; only?: string[] }>()
const options = defineModel<ImportOptions>({ required: true })

const fields = computed(() => props.preview.fields.filter(({ label }) => props.only?.includes(label) ?? true))
const choices = computed(() => {
  const roles: Role[] = [
    ...ROLES_OF[props.kind],
    ...props.preview.fields.map(({ role }) => role),
    'description',
    'ignore',
  ]
  return Object.fromEntries(roles.map((role) => [role, roleName(role, props.kind)]))
})
</script>

<template>
  <div class="fields">
    <div v-for="{ label, role, samples, unknown } in fields" :key="label" class="column">
      <ChoiceField
        :label="label"
        :choices="choices"
        :model-value="role as string"
        @update:model-value="options = withRole(options, preview.fields, label, $event as Role)"
      />
      <p class="field-help one-line" :title="samples?.join(' · ')">
        <strong v-if="unknown && role === 'ignore'">Not known: </strong>{{ samples?.join(' · ') }}
      </p>
    </div>
  </div>
</template>

<style scoped>
.column {
  min-width: 0;
}
strong {
  color: var(--el-text-color-primary);
}
</style>
