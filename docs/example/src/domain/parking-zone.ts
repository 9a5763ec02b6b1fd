export class ParkingZone {
  protected width = 0;
  protected depth = 0;
  setWidth(metres: number) {
    this.width = metres;
  }
  setDepth(metres: number) {
    this.depth = metres;
  }
  area() {
    return this.width * this.depth;
  }
}

export class SquareZone extends ParkingZone {
  override setWidth(metres: number) {
    this.width = metres;
    this.depth = metres;
  }
}
