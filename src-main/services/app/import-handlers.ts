import example from '../../../resources/examples/forecast-synthetic.xlsx?url&inline'
import template from '../../../resources/template.xlsx?url&inline'
import { previewSpreadsheet } from '../import/spreadsheets'
import { importScenarios } from '../import/scenarios'
import type { HandlersOf } from './context'

const bytesOf = (dataUrl: string): Buffer => Buffer.from(dataUrl.split(',')[1], 'base64')

export const importHandlers: HandlersOf<'import'> = {
  'import.preview': async ({ file, options, scenario, product }, { pool, files }) =>
    previewSpreadsheet(pool, await files.read(file), options, product, scenario),
  'import.apply': async ({ file, options, scenario, products, given }, { pool, files }) =>
    importScenarios(pool, await files.read(file), options, scenario, products, given),
  'import.example': (_, { files }) => files.forUpload('forecast-synthetic.xlsx', bytesOf(example)),
  'import.template': (file, { files }) => files.write(file, bytesOf(template)),
}
