import { Component, type ComponentType, type ReactNode } from 'react';
import { warn } from '../warn';

interface Props {
  what: string;
  fallback?: () => ReactNode;
  children: ReactNode;
}

/** If a part of the plugin throws, the editor keeps the rest of the page. */
export class Boundary extends Component<Props, { failed: boolean }> {
  state = { failed: false };

  static getDerivedStateFromError = () => ({ failed: true });

  componentDidCatch(error: unknown) {
    warn(`${this.props.what} failed and was turned off.`, error);
  }

  render() {
    return this.state.failed ? this.props.fallback?.() : this.props.children;
  }
}

export const bounded = <P extends object>(what: string, Inner: ComponentType<P>) =>
  function Bounded(props: P) {
    return (
      <Boundary what={what}>
        <Inner {...props} />
      </Boundary>
    );
  };
