// cm-chessboard ships no types. These cover what the page uses.
declare module "cm-chessboard/src/Chessboard.js" {
  export interface MoveInputEvent {
    type: string;
    squareFrom: string;
    squareTo: string;
  }

  export class Chessboard {
    constructor(container: HTMLElement, props: object);
    setPosition(fen: string, animated: boolean): Promise<void>;
    setOrientation(color: "w" | "b"): Promise<void>;
    enableMoveInput(handler: (event: MoveInputEvent) => boolean): void;
    addArrow(type: { class: string }, from: string, to: string): void;
    removeArrows(): void;
    addMarker(type: object, square: string): void;
    removeMarkers(type: object): void;
    showPromotionDialog(
      square: string,
      color: string,
      onChoice: (choice: { piece?: string }) => void,
    ): void;
    isPromotionDialogShown(): boolean;
  }
}

declare module "cm-chessboard/src/extensions/arrows/Arrows.js" {
  export const Arrows: unknown;
}

declare module "cm-chessboard/src/extensions/markers/Markers.js" {
  export const Markers: unknown;
  export const MARKER_TYPE: Record<"dot" | "square" | "circleDanger", object>;
}

declare module "cm-chessboard/src/extensions/promotion-dialog/PromotionDialog.js" {
  export const PromotionDialog: unknown;
}
