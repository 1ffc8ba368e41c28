<script setup lang="ts">
import { useId } from 'vue'

defineProps<{ title: string; note?: string }>()
const id = useId()
</script>

<template>
  <section class="panel stack" :aria-labelledby="id">
    <div class="row">
      <div class="grow">
        <h2 :id="id">{{ title }}</h2>
        <p v-if="note" class="field-help">{{ note }}</p>
      </div>
      <slot name="actions" />
    </div>
    <slot />
  </section>
</template>
