import type { ReactNode } from 'react';
import { Sheet } from '../Sheet.tsx';
import { Review } from './Review.tsx';

export function RecordSheet(): ReactNode {
  return (
    <Sheet button="Record" title="The permanent record">
      <Review />
    </Sheet>
  );
}
