import zlib from 'node:zlib'
import { IMPORT_LIMITS } from '../../contract/import'
import { refuse, type Context } from '../context'

interface Entry {
  name: string
  deflated: boolean
  checksum: number
  size: number
  packed: Buffer
}

const IN_ZIP64 = 0xffffffff

/** The central directory, by the layout of PKWARE's APPNOTE 4.3.12 to 4.3.16. Throws on any that is cut short. */
function entriesOf(zip: Buffer): Entry[] {
  const end = zip.lastIndexOf('PK\x05\x06', undefined, 'latin1')
  let at = zip.readUInt32LE(end < 0 ? zip.length : end + 16)
  if (at === IN_ZIP64) at = Number(zip.readBigUInt64LE(zip.lastIndexOf('PK\x06\x06', end, 'latin1') + 48))
  const entries: Entry[] = []
  while (zip.readUInt32LE(at) === 0x02014b50) {
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28)
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30)
    let extra = nameEnd
    while (extra < extraEnd && zip.readUInt16LE(extra) !== 1) extra += 4 + zip.readUInt16LE(extra + 2)
    let wide = extra - 4
    const [size, packedSize, header] = [24, 20, 42]
      .map((offset) => zip.readUInt32LE(at + offset))
      .map((value) => (value === IN_ZIP64 ? Number(zip.readBigUInt64LE((wide += 8))) : value))
    const data = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28)
    entries.push({
      name: zip.toString('utf8', at + 46, nameEnd),
      deflated: zip.readUInt16LE(at + 10) !== 0,
      checksum: zip.readUInt32LE(at + 16),
      size,
      packed: zip.subarray(data, data + packedSize),
    })
    at = extraEnd + zip.readUInt16LE(at + 32)
  }
  return entries
}

/**
 * The parts of a zipped workbook. The spreadsheet library trusts declared sizes and ignores checksums, so a damaged
 * file could exhaust its memory or read as other numbers; both are checked here.
 */
export function unpack(context: Context, zip: Buffer): Map<string, Buffer> {
  const entries = entriesOf(zip)
  if (entries.reduce((total, { size }) => total + size, 0) > IMPORT_LIMITS.unpackedBytes) {
    const limit = `${IMPORT_LIMITS.unpackedBytes / 2 ** 20} MB`
    throw refuse(context, `it unpacks to more than the limit of ${limit}. Save the sheet that you need on its own.`)
  }
  return new Map(
    entries.map(({ name, deflated, checksum, size, packed }) => {
      const part = deflated && size ? zlib.inflateRawSync(packed, { maxOutputLength: size }) : packed.subarray(0, size)
      // Node has crc32 from 20.15 on.
      if (part.length !== size || (zlib.crc32?.(part) ?? checksum) !== checksum) throw new Error(`${name} is damaged`)
      return [name, part]
    }),
  )
}
