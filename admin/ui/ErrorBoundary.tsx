import { Component, type ComponentType, type ReactNode } from 'react';
import { warn } from '../base/warn';

interface Props {
  /** Names the part in the warning. */
  what: string;
  fallback?: () => ReactNode;
  children: ReactNode;
}

/** If a part of the plugin throws, the editor keeps the rest of the page. */
export class ErrorBoundary extends Component<Props, { failed: boolean }> {
  state = { failed: false };

  static getDerivedStateFromError = () => ({ failed: true });

  componentDidCatch(error: unknown) {
    warn(`${this.props.what} failed and was turned off.`, error);
  }

  render() {
    return this.state.failed ? this.props.fallback?.() : this.props.children;
  }
}

export const withErrorBoundary = <P extends object>(what: string, Inner: ComponentType<P>) =>
  function WithErrorBoundary(props: P) {
    return (
      <ErrorBoundary what={what}>
        <Inner {...props} />
      </ErrorBoundary>
    );
  };
