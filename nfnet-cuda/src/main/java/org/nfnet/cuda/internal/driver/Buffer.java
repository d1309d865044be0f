package org.nfnet.cuda.internal.driver;

import jcuda.driver.CUdeviceptr;

/** Device memory, or the part of it from some byte on. */
public record Buffer(CUdeviceptr pointer, long bytes) {
  /** The null pointer, for a kernel's optional arguments. */
  public static final Buffer NONE = new Buffer(new CUdeviceptr(), 0);

  /** The part from the double with this index on. */
  public Buffer fromDouble(long index) {
    return fromByte(Double.BYTES * index);
  }

  /** The part from the int with this index on. */
  public Buffer fromInt(long index) {
    return fromByte(Integer.BYTES * index);
  }

  /** So many doubles, from the one with this index on. */
  public Buffer doubles(long index, long count) {
    return new Buffer(fromDouble(index).pointer, Double.BYTES * count);
  }

  private Buffer fromByte(long offset) {
    return bytes == 0 ? this : new Buffer(pointer.withByteOffset(offset), bytes - offset);
  }
}
