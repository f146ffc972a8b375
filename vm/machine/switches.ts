/** The state of the IIe's soft switches. */
export class Switches {
  store80 = false;
  auxRead = false;
  auxWrite = false;
  internalRom = false;
  altZeroPage = false;
  slot3Rom = false;
  columns80 = false;
  altCharset = false;

  text = true;
  mixed = false;
  page2 = false;
  hires = false;
  /** Off, it selects double graphics, or colour text on a Video-7 card. */
  annunciator3 = true;
  /** The Video-7 card's double hi-res mode: the last two values of 80COL clocked in by annunciator 3. */
  rgbMode = 3;

  cardRead = false;
  cardWrite = true;
  cardBank2 = true;
  /** One read of an odd card address has been seen; a second enables writing. */
  private cardArmed = false;

  reset(): void {
    Object.assign(this, new Switches(), { text: this.text, mixed: this.mixed });
  }

  setAnnunciator3(on: boolean): void {
    if (on && !this.annunciator3) this.rgbMode = ((this.rgbMode << 1) | Number(this.columns80)) & 3;
    this.annunciator3 = on;
  }

  /** An access to $C080-$C08F. */
  touchLanguageCard(address: number, isRead: boolean): void {
    const odd = (address & 1) !== 0;
    this.cardBank2 = (address & 8) === 0;
    this.cardRead = odd === ((address & 2) !== 0);
    this.cardWrite = odd && (this.cardWrite || (this.cardArmed && isRead));
    this.cardArmed = odd && isRead;
  }
}
